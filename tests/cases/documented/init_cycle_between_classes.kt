// Each of two classes uses the other's instance atomics from its static initialiser.
package init_cycle_between_classes

import kotlinx.atomicfu.*

class Left {
    internal val n = atomic(1)
    companion object { val seen = Right().n.incrementAndGet() }
}
class Right {
    internal val n = atomic(10L)
    companion object { val seen = Left().n.addAndGet(5) }
}
fun main() { println(Left.seen); println(Right.seen) }
