// Two elements of one array merge, as do the same array's elements of two owners.
package element_of_either_index

import kotlinx.atomicfu.*

class Grid {
    private val cells = AtomicIntArray(3)
    fun pick(first: Boolean) = (if (first) cells[0] else cells[2]).addAndGet(if (first) 1 else 10)
    fun far(other: Grid, k: Int) = when (k) { 0 -> cells[1]; 1 -> other.cells[2]; else -> other.cells[0] }.incrementAndGet()
}
fun main() { val g = Grid(); val h = Grid(); println(listOf(true, false, true).map(g::pick)); println(List(3) { h.far(g, it) }) }
