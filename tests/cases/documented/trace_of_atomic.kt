// The deprecated property that gives an atomic's trace.
@file:Suppress("DEPRECATION", "DEPRECATION_ERROR")
package trace_of_atomic

import kotlinx.atomicfu.*

class Traced {
    private val small = atomic(1, Trace())
    private val large = atomic(2L)
    private val flag = atomic(true)
    private val text = atomic("t")
    fun run(): Int { small.trace { "small" }; large.trace.append("large"); flag.trace.append(1, 2); text.trace { text.value }; return small.incrementAndGet() }
}
fun main() = println(Traced().run())
