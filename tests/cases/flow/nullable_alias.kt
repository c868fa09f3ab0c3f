// A local that is an atomic or null: tested, asserted and given a fallback.
package nullable_alias

import kotlinx.atomicfu.*

private val global = atomic(5)
class Slot {
    private val n = atomic(1)
    fun run(other: Slot?, take: Boolean) {
        var alias: AtomicInt? = null
        if (take) alias = n
        alias?.incrementAndGet()
        println(try { alias!!.value } catch (e: NullPointerException) { "null" })
        println((other?.n ?: n).addAndGet(10)); other?.n?.let { it += 1 }
        println(n.takeIf { it.value > 5 }?.value)
        val static = if (take) global else null
        println(static?.getAndIncrement())
    }
}
fun main() { Slot().run(null, true); Slot().run(Slot(), false) }
