// Messages with branches, loops and handlers of their own, as the only code of a branch, a loop or a try.
package trace_message_branches

import kotlinx.atomicfu.*

class Traced(debug: Boolean) {
    private val trace = if (debug) Trace() else TraceBase.None
    private val n = atomic(0, trace)
    fun run(k: Int, s: String?): Int {
        trace { if (k > 1) "big" else s ?: "none" }
        trace.append(when (k) { 1 -> "one"; 2 -> 2L; else -> 3.0 }, s?.length ?: 0)
        trace { (1..k).map { it * 2 }.joinToString { "<$it>" } }
        trace { try { s!!.toInt() } catch (e: RuntimeException) { "bad" } }
        if (k > 1) trace { "then" } else trace { "else" }
        for (i in 1..k) trace { "round $i" }
        try { trace { "try" } } finally { n += 1 }
        val alias = trace.named("alias")
        alias { "$n" }
        return n.updateAndGet { trace { "from $it" }; it + k }
    }
}
fun main() { println(Traced(true).run(1, null)); println(Traced(false).run(2, "7")) }
