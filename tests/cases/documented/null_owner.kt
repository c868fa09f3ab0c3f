// A null owner from Java fails with NullPointerException, before the arguments are evaluated.
package null_owner

import kotlinx.atomicfu.*

class Cell {
    private val n = atomic(0)
    private val text = atomic("")
    private val slots = AtomicLongArray(1)
    internal val open = atomic(false)
    private val absent = ThreadLocal<Cell>()
    fun run() {
        attempt { absent.get().n.value }
        attempt { absent.get().n.value = say(1); "set" }
        attempt { absent.get().n.incrementAndGet() }
        attempt { absent.get().n.compareAndSet(say(2), say(3)) }
        attempt { absent.get().text.lazySet("${say(4)}") }
        attempt { absent.get().text.update { "${say(5)}" } }
        attempt { absent.get().slots[say(6)].value }
        attempt { val alias = absent.get().n; say(7); alias.value }
        attempt { absent.get().n; say(8) }
    }
}
fun say(n: Int): Int { println("evaluated $n"); return n }
inline fun attempt(block: () -> Any) = println(try { block() } catch (e: RuntimeException) { e.javaClass.name })
fun main() { Cell().run(); attempt { ThreadLocal<Cell>().get().open.getAndSet(say(9) > 0) } }
