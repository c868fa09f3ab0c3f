// The atomics that `Ordering.java` races on. Each `Pair` has two locations of one kind.
package stress

import kotlinx.atomicfu.*

abstract class Pair {
    /** Each writes one location and then reads the other. Both see zero only if the two are reordered. */
    abstract fun left(): Int
    abstract fun right(): Int
}
class Ints : Pair() {
    private val x = atomic(0); private val y = atomic(0)
    override fun left(): Int { x.value = 1; return y.value }
    override fun right(): Int { y.value = 1; return x.value }
}
class Booleans : Pair() {
    private val x = atomic(false); private val y = atomic(false)
    override fun left(): Int { x.value = true; return if (y.value) 1 else 0 }
    override fun right(): Int { y.value = true; return if (x.value) 1 else 0 }
}
class Delegates : Pair() {
    private var x by atomic(0L); private var y by atomic(0L)
    override fun left(): Int { x = 1; return y.toInt() }
    override fun right(): Int { y = 1; return x.toInt() }
}
class Elements : Pair() {
    private val x = AtomicBooleanArray(2); private val y = atomicArrayOfNulls<String>(2)
    override fun left(): Int { x[1].value = true; return y[1].value?.length ?: 0 }
    override fun right(): Int { y[1].value = "a"; return if (x[1].value) 1 else 0 }
}
/** No atomics: it shows that this machine and this run can see a reordering. */
class Control : Pair() {
    private var x = 0; private var y = 0
    override fun left(): Int { x = 1; return y }
    override fun right(): Int { y = 1; return x }
}

class Payload { var number = 0; val count = atomic(1); fun sum() = number + count.value }

/** Each `read` gives -1 before the publication, and 2 after it. */
class Mailbox {
    private var data = 0
    private val flag = atomic(false)
    private val flags = AtomicLongArray(2)
    private val slot = atomic<Payload?>(null)
    private var racy: Payload? = null
    fun writeField() { data = 2; flag.lazySet(true) }
    fun readField() = if (flag.value) data else -1
    fun writeElement() { data = 2; flags[1].lazySet(1) }
    fun readElement() = if (flags[1].value == 1L) data else -1
    fun writeObject() { slot.compareAndSet(null, Payload().apply { number = 1 }) }
    fun readObject() = slot.value?.sum() ?: -1
    fun writeRacily() { racy = Payload() }
    fun readRacily() = racy?.let { it.count.value * 2 } ?: -1
}

/** Of two callers, exactly one wins each of the three. */
class Race {
    private val flag = atomic(false)
    private val count = atomic(0L)
    private val cells = AtomicBooleanArray(4)
    fun enter() = (if (flag.compareAndSet(false, true)) 1 else 0) + (if (count.getAndIncrement() == 0L) 2 else 0) +
        (if (cells[2].getAndSet(true)) 0 else 4)
}
