// Reified inline extensions, whose own bodies hold markers that only the compiler understands.
package inline_reified

import kotlinx.atomicfu.*

private inline fun <reified T> AtomicRef<Any?>.takeAs(): T? = getAndUpdate { if (it is T) null else it } as? T
internal inline fun <reified T : Any> AtomicArray<T?>.snapshot() = Array(size) { this[it].value }
class Mailbox {
    private val item = atomic<Any?>("letter")
    private val slots = atomicArrayOfNulls<String>(2)
    fun run() { println(item.takeAs<Int>()); println(item.takeAs<String>()); slots[1].value = "s"; println(slots.snapshot().toList()) }
}
fun main() = Mailbox().run()
