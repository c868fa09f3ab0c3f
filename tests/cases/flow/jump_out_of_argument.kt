// An argument returns, throws, breaks or continues while the atomic waits on the stack.
package jump_out_of_argument

import kotlinx.atomicfu.*

class Feed {
    private val sum = atomic(0L)
    private val slots = AtomicIntArray(2)
    fun add(items: List<Int?>): String {
        for (item in items) {
            sum.addAndGet((item ?: continue).toLong())
            slots[1].compareAndSet(slots[1].value, if (item < 0) break else item)
            slots[if (item == 7) return "seven" else 0].value = if (item == 8) throw IllegalStateException("eight") else item
        }
        return "${sum.value} ${slots[0].value} ${slots[1].value}"
    }
}
fun main() { for (last in listOf(-1, 7, 8, 9)) println(runCatching { Feed().add(listOf(1, null, last, 2)) }) }
