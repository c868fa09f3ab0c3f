// Locks in signatures, type arguments, companions and files, released after an exception.
package lock_forms

import kotlinx.atomicfu.*
import kotlinx.atomicfu.locks.*

private val global = SynchronizedObject()
abstract class Guarded<T : SynchronizedObject>(val monitor: T, val lock: ReentrantLock = ReentrantLock()) : SynchronizedObject()
class Store : Guarded<SynchronizedObject>(global) {
    private val n = atomic(0)
    val stripes: List<ReentrantLock> = List(2) { reentrantLock() }
    fun ReentrantLock.held(): Boolean = isHeldByCurrentThread
    fun run() {
        try { lock.withLock { n += 1; println(lock.held()); error("inside") } } catch (e: IllegalStateException) { println(lock.held()) }
        n.addAndGet(synchronized(monitor) { stripes[1].withLock { n.incrementAndGet() } }).let(::println)
        synchronized(shared) { n.loop { if (it > 0) return } }
    }
    companion object { val shared: SynchronizedObject = SynchronizedObject() }
}
fun main() { Store().run(); println(Thread.holdsLock(Store.shared)) }
