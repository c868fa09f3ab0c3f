// A library for a second module: boxes in its signatures, and public inline code over `@PublishedApi` atomics.
package exported_boxes

import kotlinx.atomicfu.*

interface Listener { fun changed(counter: AtomicInt) }
class Tally(val shared: AtomicInt = atomic(1), val cells: AtomicArray<String?> = atomicArrayOfNulls(2)) {
    @PublishedApi internal val hits = atomic(0L)
    @PublishedApi internal val lanes = AtomicIntArray(2)
    inline fun <T> counted(lane: Int, block: () -> T): T { hits.incrementAndGet(); lanes[lane] += 2; return block() }
    inline fun total(more: (Long) -> Long) = more(hits.value + lanes[1].value)
    fun tell(listener: Listener) = listener.changed(shared)
}
fun sum(counts: AtomicLongArray) = (0 until counts.size).sumOf { counts[it].value }
inline fun scratch(size: () -> Int) = sum(AtomicLongArray(size()).also { it[0].value = 5 })
