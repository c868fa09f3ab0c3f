// All of the documented API that JavaScript has, with the edge values of each type.
import kotlinx.atomicfu.*
import kotlinx.atomicfu.locks.*

private val started = atomic(Int.MAX_VALUE)
private val log = StringBuilder()

private fun <T> noted(value: T): T = value.also { log.append(it).append(' ') }

private inline fun AtomicLong.double() = updateAndGet { it * 2 }

private data class Key(val id: Int)

private class Sample : SynchronizedObject() {
    private val trace = Trace(4, TraceFormat { index, event -> "$index $event" })
    private val count = atomic(0, trace.named("count"))
    private val total = atomic(Long.MAX_VALUE)
    private val open = atomic(false)
    private val key = atomic<Key?>(null)
    private val counts = AtomicIntArray(2)
    private val totals = AtomicLongArray(2)
    private val flags = AtomicBooleanArray(1)
    private val names = atomicArrayOfNulls<String>(2)
    private val lock = reentrantLock()
    private var seen by count
    private var label by atomic("none")

    fun scalars() {
        trace { "scalars" }
        println(listOf(count.getAndIncrement(), count.incrementAndGet(), count.getAndDecrement(), count.decrementAndGet()))
        println(listOf(count.getAndAdd(Int.MIN_VALUE), count.addAndGet(-1), count.getAndSet(3), count.compareAndSet(noted(3), noted(4))))
        count += 2
        count.value++
        println(listOf(total.incrementAndGet(), total.getAndDecrement(), total.getAndAdd(2), total.addAndGet(5), total.double()))
        println(listOf(total.compareAndSet(12, 1L shl 40), total.getAndIncrement(), total.decrementAndGet(), total.toString()))
        open.lazySet(true)
        println(listOf(open.compareAndSet(false, true), open.getAndSet(false), open.getAndUpdate { !it }, open.toString()))
        println(key.toString())
        key.value = Key(1)
        println(listOf(key.compareAndSet(Key(1), null), key.compareAndSet(key.value, Key(2)), key.toString()))
        label += seen++
        println("$label $seen")
    }

    fun arrays() {
        counts[noted(1)].addAndGet(noted(7))
        totals[1].update { it - 1 }
        names[counts[0].getAndIncrement()].compareAndSet(null, "first")
        println(listOf(counts[0].value, counts[1].value, totals[0].value, totals[1].value, flags[0].value, names[0].value, names[1].value))
        for (index in listOf(-1, 2)) println(try { counts[index].value = 1; "stored" } catch (thrown: dynamic) { "out of bounds" })
    }

    fun locked() = lock.withLock { synchronized(this) { count.loop { if (count.compareAndSet(it, it + 1)) return@synchronized it } } }

    fun fail(): Int = count.addAndGet(total.incrementAndGet().toInt()) +
        count.getAndAdd(explode())

    private fun explode(): Int {
        throw IllegalStateException("at ${count.incrementAndGet()}")
    }
}

fun main() {
    val sample = Sample()
    sample.scalars()
    sample.arrays()
    println(sample.locked())
    println("${started.incrementAndGet()} $log")
    try {
        sample.fail()
    } catch (thrown: IllegalStateException) {
        console.error(thrown.asDynamic().stack)
    }
}
