// The factory is called in both branches, in a try, in a block and through a local.
package initializer_forms

import kotlinx.atomicfu.*

class Seeds(k: Int, text: String) {
    private val either = if (k > 0) atomic(1) else atomic(-1)
    private val guarded = try { atomic(text.toLong()) } catch (e: NumberFormatException) { atomic(0L) }
    private val computed = run { val twice = k * 2; atomic(twice) }
    private val applied = atomic("a").apply { update { it + text } }
    private val assigned: AtomicBoolean
    private val viaLocal: AtomicInt
    init {
        if (k > 0) assigned = atomic(true) else assigned = atomic(false)
        val made = atomic(k); made += 1; viaLocal = made
    }
    override fun toString() = "${either.getAndIncrement()} ${guarded.value} ${computed.value} ${applied.value} ${assigned.value} ${viaLocal.value}"
}
fun main() { println(Seeds(2, "5")); println(Seeds(0, "x")) }
