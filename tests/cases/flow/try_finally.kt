// Aliases stay alive in handlers and in each copy of a finally block.
package try_finally

import kotlinx.atomicfu.*

class Guard {
    private val depth = atomic(0L)
    private val slots = AtomicIntArray(2)
    fun run(mode: Int): Long {
        val alias = depth
        var slot = slots[0]
        for (round in 0..1) {
            try {
                alias += 1
                if (mode == 0) return alias.value
                slot = slots[1]
                if (mode == 1) continue
                if (mode == 2) break
                slot.value = 1 / (mode - 3)
            } catch (e: ArithmeticException) {
                slot -= 100
            } finally {
                slot.incrementAndGet(); alias.update { it * 2 }
            }
        }
        return alias.value + slots[0].value * 1000 + slots[1].value
    }
    fun spilled(text: String) = slots[1].compareAndSet(0, try { text.toInt() } catch (e: NumberFormatException) { slots[0].decrementAndGet() })
}
fun main() { println(List(5) { Guard().run(it) }); val g = Guard(); println(g.spilled("x")); println(g.spilled("1")) }
