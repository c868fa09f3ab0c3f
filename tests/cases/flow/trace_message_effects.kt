// A message that writes state or jumps out is still evaluated.
package trace_message_effects

import kotlinx.atomicfu.*

class Traced {
    private val trace = Trace()
    private val n = atomic(0, trace)
    private var field = 0
    fun writes(): String {
        var local = 0
        val cells = IntArray(1)
        trace { "local ${local++}" }; trace { field += 2; "field" }; trace { cells[0] = 3; "element" }
        trace { "atomic ${n.incrementAndGet()}" }; trace.append(n.getAndAdd(10), ++local)
        return "$local $field ${cells[0]} ${n.value}"
    }
    fun returns(early: Boolean): String { trace { if (early) return "early"; "late" }; return "late" }
    fun throws(fail: Boolean) = try { trace { if (fail) throw IllegalStateException("thrown"); "fine" }; "fine" } catch (e: IllegalStateException) { e.message }
}
fun main() = with(Traced()) { println(writes()); println(returns(true)); println(returns(false)); println(throws(true)); println(throws(false)) }
