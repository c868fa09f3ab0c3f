// The atomic's monitor is not its owner's.
// boxes: Locked.n
package used_as_monitor

import kotlinx.atomicfu.*

class Locked {
    private val n = atomic(0)
    fun run() = synchronized(n) { Thread.holdsLock(this) }
}
fun main() = println(Locked().run())
