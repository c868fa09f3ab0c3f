// Operations with wide values and unfinished objects beneath them on the stack.
package deep_stack

import kotlinx.atomicfu.*

class Triple3(val a: Long, val b: Any, val c: Double) { override fun toString() = "($a $b $c)" }
class Source {
    private val flag = atomic(false)
    private val large = atomic(2L)
    private val cells = AtomicLongArray(2)
    private val ref = atomic<Any>("r")
    fun run(up: Boolean) = Triple3(
        3L * cells[if (up) 1 else 0].addAndGet(large.getAndAdd(if (flag.getAndSet(up)) 1 else 2)),
        ref.getAndSet(Triple3(large.value--, StringBuilder(if (flag.compareAndSet(up, !up)) "y" else "n"), 0.5 + cells[1].value++)),
        1.5 * (if (cells[0].compareAndSet(cells[0].value, if (up) large.value else -1)) 2 else 3),
    )
}
fun main() { val s = Source(); println(s.run(true)); println(s.run(false)) }
