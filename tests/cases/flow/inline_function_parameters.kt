// Inline functions that take atomics, and that pass them to their lambdas.
@file:Suppress("NOTHING_TO_INLINE")
package inline_function_parameters

import kotlinx.atomicfu.*

private inline fun transfer(from: AtomicInt, to: AtomicInt) = to.addAndGet(from.getAndSet(0))
private inline fun AtomicIntArray.each(action: (AtomicInt) -> Unit) { for (i in 0 until size) action(this[i]) }
class Bank {
    private val a = atomic(3)
    private val b = atomic(4)
    private val vaults = AtomicIntArray(2)
    private inline fun both(action: (AtomicInt) -> Unit) { action(a); action(b) }
    private inline fun <R> onFirst(block: AtomicInt.() -> R) = a.block()
    fun run() {
        both { it += 10 }; println(transfer(a, b)); println(transfer(b, vaults[1])); vaults.each { it.incrementAndGet() }
        println(onFirst { decrementAndGet() }); vaults.each { println(it.value) }; both { println(it.value) }
    }
}
fun main() = Bank().run()
