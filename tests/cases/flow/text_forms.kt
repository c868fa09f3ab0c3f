// Every type as text, in templates, in concatenation and through a safe call.
package text_forms

import kotlinx.atomicfu.*

private val global = atomic(9L)
class Label(val next: Label?) {
    private val n = atomic(3)
    private val large = atomic(1L shl 40)
    private val flag = atomic(true)
    private val ref = atomic<Any?>(null)
    private val flags = AtomicBooleanArray(1)
    fun run() {
        println(listOf(n.toString(), large.toString(), flag.toString(), ref.toString(), flags[0].toString(), global.toString()))
        ref.value = listOf(1); println("$n $large $flag $ref ${flags[0]} $global"); println("$flag"); println("is " + flag + 1.5 + large)
        println(next?.flag?.toString())
        println("$n ${n.incrementAndGet()} $n")
    }
}
fun main() { Label(null).run(); Label(Label(null)).run() }
