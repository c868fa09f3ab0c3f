// Suspend lambdas keep different atomics, and other values, in the same field of their continuation.
package suspend_lambdas

import kotlinx.atomicfu.*

class Ticker {
    private val n = atomic(0)
    private val text = atomic("")
    fun ticks(other: Ticker) = sequence {
        if (other !== this@Ticker) { val alias = n; yield(alias.incrementAndGet()); yield(alias.addAndGet(10)) }
        if (other !== this@Ticker) { val word = "word"; yield(0); yield(word.length) }
        if (other !== this@Ticker) { val alias = other.text; yield(1); alias.update { it + "x" }; yield(alias.value.length) }
        try { n.loop { if (it > 12) return@sequence; yield(it); n += 1 } } finally { other.n.value = -1 }
    }
    fun last() = n.value
}
fun main() { val other = Ticker(); println(Ticker().ticks(other).toList()); println(other.last()) }
