// A lambda that is not inlined captures an element.
// boxes: Row.cells
package captured_element

import kotlinx.atomicfu.*

class Row {
    private val cells = AtomicIntArray(2)
    fun bumper(i: Int): () -> Int { val cell = cells[i]; return { cell.incrementAndGet() } }
}
fun main() = println(Row().bumper(1)())
