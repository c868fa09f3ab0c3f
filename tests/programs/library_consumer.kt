// A second module, compiled against the untransformed case `exported_boxes`, with which it exchanges atomics.
package library_consumer

import exported_boxes.*
import kotlinx.atomicfu.*

class Watcher : Listener {
    private val calls = atomic(0)
    override fun changed(counter: AtomicInt) = println(counter.addAndGet(calls.incrementAndGet()))
}

fun main() {
    Tally(atomic(3)).tell(Watcher())
    println(listOf(atomic(true)).map { it.javaClass.name } + Watcher::class.java.getDeclaredField("calls").type.name)
}
