// A trace is read, so it cannot be erased.
package printed_trace

import kotlinx.atomicfu.*

class Traced {
    private val trace = Trace(format = TraceFormat { index, event -> "$index $event" })
    private val count = atomic(0, trace)
    fun run(): String {
        count.incrementAndGet()
        return trace.toString() // error: unsupported-use
    }
}
fun main() = println(Traced().run())
