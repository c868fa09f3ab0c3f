// One atomic of each fate, for `check`. The escape on line 14 is inside inlined code.
package listed_atomics

import kotlinx.atomicfu.*

private val created = atomic(0)
class Gate {
    private val open = atomic(false)
    private val label = atomic("none")
    private val passes = atomic(0L)
    private val lanes = AtomicIntArray(2)

    fun swing() = open.compareAndSet(false, label.value.isEmpty())
    fun clear() = viaInline(passes)
    fun lane() = lanes[1]
    fun scratch() = atomic(1).incrementAndGet()
}
fun next() = created.incrementAndGet()
fun reset(counter: AtomicLong) = counter.lazySet(0)
@Suppress("NOTHING_TO_INLINE") private inline fun viaInline(counter: AtomicLong) = reset(counter)
