// Overloads that differ only in whose atomic they take: in one class, and in a class and its superclass.
package clashing_overloads

import java.util.concurrent.atomic.AtomicInteger
import kotlinx.atomicfu.*

fun name(counter: AtomicInt) = "library ${counter.incrementAndGet()}" // error: overload-clash
fun name(counter: AtomicInteger) = "JDK ${counter.incrementAndGet()}"
open class Base { open fun take(counter: AtomicInteger) = "base" }
class Derived : Base() {
    private val calls = atomic(0)
    private val cells = AtomicIntArray(2)
    fun take(counter: AtomicInt) = "derived ${calls.incrementAndGet() + cells[1].addAndGet(counter.value)}" // error: overload-clash
}
private val shared = atomic(3)
fun main() {
    val others = listOf(atomic(1L))
    println(listOf(name(atomic(1, Trace())), name(AtomicInteger(5)), name(AtomicIntArray(1)[0]), shared.incrementAndGet()))
    println(listOf(Derived().take(atomic(2)), Derived().take(AtomicInteger()), others[0].incrementAndGet()))
}
