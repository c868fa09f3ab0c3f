// Every operation on top-level atomics, which have other forms than instance atomics.
package static_ops

import kotlinx.atomicfu.*

private val small = atomic(7)
private val large = atomic(1L shl 40)
private val flag = atomic(true)
private val text = atomic<String?>("a")
private val flags = AtomicBooleanArray(2)
private val counts = AtomicIntArray(2)
private val texts = atomicArrayOfNulls<String>(2)
fun main() {
    small.value = 1; small.lazySet(2); small += 5; small -= 1; small.value++
    println(listOf(small.compareAndSet(7, 8), small.getAndSet(3), small.getAndIncrement(), small.getAndDecrement()))
    println(listOf(small.incrementAndGet(), small.decrementAndGet(), small.getAndAdd(4), small.addAndGet(4), small.value))
    large.value += 1; large.lazySet(large.value * 2); large += 5; large -= 1; large.value--
    println(listOf(large.compareAndSet(7, 8), large.getAndSet(3), large.getAndIncrement(), large.getAndDecrement()))
    println(listOf(large.incrementAndGet(), large.decrementAndGet(), large.getAndAdd(4), large.addAndGet(4), large.value))
    flag.value = false; flag.lazySet(true); println(listOf(flag.compareAndSet(true, false), flag.getAndSet(true), flag.value))
    text.value = "b"; text.lazySet(null); println(listOf(text.compareAndSet(null, "c"), text.getAndSet("d"), text.value))
    println(listOf(flags[1].compareAndSet(false, true), counts[1].addAndGet(3), texts[1].updateAndGet { "$it!" }))
}
