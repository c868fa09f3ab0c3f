// A library for a second module: its public members have lock aliases, delegates and atomics behind them.
package exported_api

import kotlinx.atomicfu.*
import kotlinx.atomicfu.locks.*

typealias Guard = ReentrantLock
private val _created = atomic(0)
val created by _created
var motto by atomic("none")
open class Account(val lock: ReentrantLock = reentrantLock()) : SynchronizedObject() {
    private val _balance = atomic(0L)
    var balance by _balance
    var frozen by atomic(false)
    val audits = atomic(0)
    val monitors: List<SynchronizedObject> = listOf(this)
    init { _created += 1 }
    fun deposit(amount: Long) = synchronized(this) { _balance.addAndGet(amount) }
    inline fun <T> locked(block: () -> T): T = lock.withLock(block)
    fun <T : SynchronizedObject> holds(monitor: T) = Thread.holdsLock(monitor)
    companion object { var limit by atomic(100) }
}
fun ReentrantLock.describe(): String = "held $holdCount"
fun newGuard(): Guard = reentrantLock()
