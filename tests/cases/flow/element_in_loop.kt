// Elements held in locals while the index variable moves on, and carried from one round to the next.
package element_in_loop

import kotlinx.atomicfu.*

class Chain {
    private val cells = AtomicLongArray(4)
    fun run() {
        var previous = cells[0]
        var i = 1
        while (i < cells.size) {
            val current = cells[i++]
            previous += 1; current.value = previous.value * 10
            previous = current
        }
        var a = cells[0]; var b = cells[3]
        repeat(3) { val kept = a; a = b; b = kept; a.incrementAndGet() }
        println(List(cells.size) { cells[it].value })
    }
}
fun main() = Chain().run()
