// Every operation on an int element leaves its neighbours alone.
package int_array_ops

import kotlinx.atomicfu.*

class Row {
    private val cells = AtomicIntArray(3)
    fun run(i: Int) {
        cells[i].value = 1; cells[i].lazySet(2)
        println(cells[i].compareAndSet(1, 9)); println(cells[i].compareAndSet(2, 9)); println(cells[i].getAndSet(4))
        println(cells[i].getAndIncrement()); println(cells[i].getAndDecrement())
        println(cells[i].incrementAndGet()); println(cells[i].decrementAndGet())
        println(cells[i].getAndAdd(10)); println(cells[i].addAndGet(-3))
        cells[i] += 5; cells[i] -= 2; println(cells[i].value++); println(--cells[i].value); cells[i].value *= 3
        println(List(cells.size) { cells[it].value })
    }
}
fun main() = Row().run(1)
