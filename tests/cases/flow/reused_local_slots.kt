// The compiler gives one slot to an element, a long, an atomic and a string in turn, with live locals above it.
package reused_local_slots

import kotlinx.atomicfu.*

class Slots {
    private val n = atomic(1)
    private val cells = AtomicLongArray(2)
    fun run(flag: Boolean, scale: Double) {
        if (flag) { val cell = cells[1]; val wide = 5L; val text = "t"; cell += wide; println("${cell.value} $wide $text") }
        else { val wide = 6L; val alias = n; var count = 0; while (count < 2) { alias += 1; count++ }; println("$wide ${alias.value}") }
        run { val text = "u"; val cell = cells[0]; val ratio = scale * 2; cell.update { it + ratio.toLong() }; println("$text ${cell.value} $ratio") }
        val late: AtomicInt
        if (flag) { late = n; late += 1 } else late = n
        println(late.value)
    }
}
fun main() { Slots().run(true, 1.5); Slots().run(false, 2.5) }
