// Stack traces have the same frames and lines, around operations, in inlined code and in initialisers.
package stack_trace_lines

import kotlinx.atomicfu.*

fun where(): Int {
    println(Throwable().stackTrace.filter { it.className.startsWith("stack_trace_lines") }.map { "${it.methodName}:${it.lineNumber}" })
    return 1
}
class Walker {
    private val n = atomic(
        where()
    )
    private val slots = AtomicIntArray(2)
    fun run() {
        n.compareAndSet(
            where(),
            where(),
        )
        slots[where()]
            .addAndGet(where())
        n.update {
            it + where()
        }
        where()
        try {
            slots[5]
                .incrementAndGet()
        } catch (e: IndexOutOfBoundsException) {
            println(e.stackTrace.first { it.className.startsWith("stack_trace_lines") }.lineNumber)
        }
    }
    companion object {
        private val made = atomic(where())
        init { made += where() }
    }
}
fun main() = Walker().run()
