// A bad index fails where the element is taken, with the same exception, before the arguments are evaluated.
package index_out_of_bounds

import kotlinx.atomicfu.*

class Table {
    private val ints = AtomicIntArray(2)
    private val longs = AtomicLongArray(2)
    private val flags = AtomicBooleanArray(2)
    private val names = atomicArrayOfNulls<String>(2)
    fun run(i: Int) {
        attempt { ints[i].value }
        attempt { ints[i].addAndGet(say(1)) }
        attempt { longs[i].value = say(2).toLong(); "set" }
        attempt { flags[i].compareAndSet(say(3) > 0, true) }
        attempt { names[i].lazySet("${say(4)}") }
        attempt { names[i].update { "${say(5)}" } }
        attempt { val element = longs[i]; say(6); element.value }
        attempt { ints[i]; say(7) }
    }
}
fun say(n: Int): Int { println("evaluated $n"); return n }
inline fun attempt(block: () -> Any) = println(try { block() } catch (e: RuntimeException) { e.javaClass.name })
fun main() { for (i in listOf(-1, 1, 2)) Table().run(i) }
