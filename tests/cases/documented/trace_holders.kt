// Traces on every type of atomic, held by files, objects, companions and parents, and reached from nested code.
package trace_holders

import kotlinx.atomicfu.*

private val fileTrace = Trace(format = traceFormatDefault)
object Hub { internal val trace = Trace(size = 4) }
open class Parent { protected val inherited: TraceBase = Trace().named("a").named("b") }
class Child : Parent() {
    private val own = Trace()
    private val small = atomic(1, fileTrace)
    private val large = atomic(2L, Hub.trace)
    private val flag = atomic(true, inherited)
    private val text = atomic("t", shared)
    private val inline = atomic(3, Trace(8))
    private val none = atomic(4, TraceBase.None)
    private val named = atomic(trace = own, initial = 5)
    var delegated by atomic(6, own)
    inner class Inner { fun run() { own { "inner" }; inherited.append("inner"); shared.append(1L, 2.0) } }
    fun later(): () -> Unit = { own.append("lambda"); Hub.trace { small.value } }
    fun run() = listOf(small.incrementAndGet(), large.addAndGet(2), flag.getAndSet(false), text.value, inline.value, none.value, named.value, delegated)
    companion object { private val shared = Trace() }
}
fun main() { val c = Child(); c.Inner().run(); c.later()(); println(c.run()) }
