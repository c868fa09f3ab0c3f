// Operations as statements: a VarHandle call's descriptor and the pop after it must agree.
package unused_results

import kotlinx.atomicfu.*

class Sink {
    private val small = atomic(0)
    private val large = atomic(0L)
    private val flag = atomic(false)
    private val text = atomic("")
    private val cells = AtomicLongArray(1)
    fun run() {
        small.value; small.getAndSet(1); small.incrementAndGet(); small.compareAndSet(2, 3)
        large.value; large.getAndSet(1); large.addAndGet(4); large.compareAndSet(5, 6)
        flag.value; flag.getAndSet(true); text.value; text.getAndSet("t"); cells[0].value; cells[0].decrementAndGet()
        small; cells; cells[0]; cells.size
        println(listOf(small.value, large.value, flag.value, text.value, cells[0].value))
    }
}
fun main() = Sink().run()
