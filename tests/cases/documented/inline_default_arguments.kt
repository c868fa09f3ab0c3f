// An inline extension with default arguments has a $default twin, and a default may read the atomic.
@file:Suppress("NOTHING_TO_INLINE")
package inline_default_arguments

import kotlinx.atomicfu.*

internal inline fun AtomicInt.bump(by: Int = 1, limit: Int = value + 10) = updateAndGet { minOf(it + by, limit) }
class Dial {
    private val n = atomic(0)
    private val total = atomic(1L)
    private inline fun AtomicLong.scale(factor: Long = n.value.toLong(), after: (Long) -> Long = { it + 1 }) = updateAndGet { after(it * factor) }
    fun run() = listOf(n.bump(), n.bump(50), n.bump(limit = 3), total.scale(), total.scale(2) { -it })
}
fun main() = println(Dial().run())
