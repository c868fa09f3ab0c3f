// An interface's companion keeps its atomics in its own class, and default methods use them.
package interface_companion

import kotlinx.atomicfu.*

interface Source {
    fun next() = serial.incrementAndGet() + slots[0].addAndGet(10)
    companion object {
        private val serial = atomic(0)
        private val slots = AtomicIntArray(1)
        internal val last = atomic<String?>(null)
    }
}
class Impl : Source
fun main() { println(Impl().next()); println(Impl().next()); println(Source.last.getAndSet("x")); println(Source.last.value) }
