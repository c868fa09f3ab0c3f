// Aliases and renamed imports of the library's types, which Kotlin's metadata records.
package type_aliases

import kotlinx.atomicfu.*
import kotlinx.atomicfu.AtomicLong as Wide
import kotlinx.atomicfu.locks.*

internal typealias Count = AtomicInt
private typealias Slot<T> = AtomicRef<T?>
typealias Guard = ReentrantLock
typealias Monitor = SynchronizedObject
@Suppress("NOTHING_TO_INLINE") private inline fun Count.twice() = addAndGet(value)
class Aliased : Monitor() {
    private val count: Count = atomic(2)
    private val slot: Slot<String> = atomic(null)
    private val wide: Wide = atomic(3L)
    val guard: Guard = reentrantLock()
    fun run() = guard.withLock { synchronized(this) { "${count.twice()} ${slot.getAndSet("s")} ${wide.incrementAndGet()}" } }
}
fun main() = println(Aliased().run())
