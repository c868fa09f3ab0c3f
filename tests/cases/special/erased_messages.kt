// Untransformed, each message is computed and says so. Transformed, none is.
package erased_messages

import kotlinx.atomicfu.*

fun costly(name: String): String { println("computed $name"); return name }
class Traced {
    private val trace = Trace()
    private val n = atomic(0, trace)
    fun run(k: Int): Int {
        trace { costly("lambda") }
        trace { if (k > 0) "branch ${costly("branch")}" else "none" }
        trace.append(costly("first"), costly("second"))
        return n.addAndGet(k)
    }
}
fun main() = println(Traced().run(2))
