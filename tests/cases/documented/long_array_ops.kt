// Array, index and two long operands make the deepest stack of any operation.
package long_array_ops

import kotlinx.atomicfu.*

class Row {
    private val cells = AtomicLongArray(3)
    fun run(i: Int, big: Long) {
        cells[i].value = 1; cells[i].lazySet(big)
        println(cells[i].compareAndSet(1, 9)); println(cells[i].compareAndSet(big, -big)); println(cells[i].getAndSet(big))
        println(cells[i].getAndIncrement()); println(cells[i].getAndDecrement())
        println(cells[i].incrementAndGet()); println(cells[i].decrementAndGet())
        println(cells[i].getAndAdd(big)); println(cells[i].addAndGet(-3))
        cells[i] += big; cells[i] -= Long.MIN_VALUE; println(cells[i].value++); println(--cells[i].value)
        println(cells[i].getAndUpdate { it shr 1 }); println(cells[i].updateAndGet { it xor big })
        println(List(cells.size) { cells[it].value })
    }
}
fun main() = Row().run(1, 1L shl 40)
