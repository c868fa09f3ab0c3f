// Errors of two kinds, in several methods, classes and packages, come in one run.
// requires: atomicfu 0.31.0
@file:OptIn(ExperimentalThreadBlockingApi::class)
package several_errors

import kotlinx.atomicfu.*
import kotlinx.atomicfu.locks.*

class Leaky {
    private val trace = Trace()
    private val fine = atomic(0)
    fun first(sink: MutableList<Any>) = sink.add(trace) // error: unsupported-use
    fun second(): Any = trace // error: unsupported-use
    fun third() = fine.incrementAndGet()
}
fun main() {
    println(ParkingSupport.currentThreadHandle().name) // error: needs-library
}
