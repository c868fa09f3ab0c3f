// A second module, compiled against the transformed case `exported_boxes` with no library in sight.
package box_consumer

import exported_boxes.*
import java.util.concurrent.atomic.*

fun main() {
    val tally = Tally(AtomicInteger(3))
    tally.tell(object : Listener { override fun changed(counter: AtomicInteger) { counter.addAndGet(4) } })
    val cell: AtomicReference<String?> = tally.cells[1]
    cell.set(tally.counted(1) { "x" })
    println(listOf(tally.shared.get(), tally.cells.map { it.get() }, tally.total { it * 10 }, sum(arrayOf(AtomicLong(2))), scratch { 2 }))
}
