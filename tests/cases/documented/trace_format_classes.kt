// Formats as named classes, objects, object expressions and capturing lambdas.
package trace_format_classes

import kotlinx.atomicfu.*

private open class Prefixed(private val prefix: String) : TraceFormat() {
    override fun format(index: Int, event: Any) = prefix + super.format(index, event)
}
private class Loud : Prefixed("!")
private object Bare : TraceFormat() { override fun format(index: Int, event: Any) = "$event" }
private val sharedFormat = TraceFormat { index, _ -> "#$index" }
class Traced(private val name: String) {
    private class Nested : TraceFormat()
    private val a = atomic(1, Trace(4, Prefixed(name)))
    private val b = atomic(2, Trace(4, Loud()))
    private val c = atomic(3, Trace(format = Bare))
    private val d = atomic(4, Trace(4, object : TraceFormat() { override fun format(index: Int, event: Any) = "$name ${a.value}" }))
    private val e = atomic(5, Trace(4, TraceFormat { index, event -> "$name $index $event" }))
    private val f = atomic(6, Trace(4, sharedFormat))
    private val g = atomic(7, Trace(4, TraceFormat()))
    private val h = atomic(8, Trace(4, Nested()))
    fun run() = a.incrementAndGet() + b.value + c.value + d.value + e.value + f.value + g.value + h.value
}
fun main() = println(Traced("t").run())
