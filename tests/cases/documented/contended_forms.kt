// Four threads lose no update on booleans, references, elements and companions.
package contended_forms

import kotlinx.atomicfu.*
import kotlin.concurrent.thread

class Shared {
    private val locked = atomic(false)
    private val gates = AtomicBooleanArray(1)
    private val boxed = atomic<Long?>(0L)
    private val lists = atomicArrayOfNulls<Int>(1)
    private var behindField = 0
    private var behindElement = 0
    fun hit() {
        while (!locked.compareAndSet(false, true)) Thread.yield()
        behindField++; locked.lazySet(false)
        while (gates[0].getAndSet(true)) Thread.yield()
        behindElement++; gates[0].value = false
        boxed.update { it!! + 1 }; lists[0].update { (it ?: 0) + 1 }; calls.getAndIncrement()
    }
    override fun toString() = "$behindField $behindElement ${boxed.value} ${lists[0].value} ${calls.value}"
    companion object { private val calls = atomic(0) }
}
fun main() { val s = Shared(); List(4) { thread { repeat(20_000) { s.hit() } } }.forEach { it.join() }; println(s) }
