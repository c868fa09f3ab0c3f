// A plain read of the delegate's field would be hoisted out of the loop and never see the write.
package delegate_is_volatile

import kotlinx.atomicfu.*
import kotlin.concurrent.thread

class Signal { var raised by atomic(false) }
fun main() {
    val signal = Signal()
    val waiter = thread(isDaemon = true) { while (!signal.raised) continue }
    Thread.sleep(200); signal.raised = true; waiter.join(30_000)
    println(if (waiter.isAlive) "stuck" else "woken")
}
