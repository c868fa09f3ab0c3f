// A public atomic is transformed, with a warning. Atomics that no other module can see get none.
package public_property

import kotlinx.atomicfu.*

class Meter {
    val shown = atomic(1) // warning: public-atomic
    internal val kept = atomic(2)
    private val hidden = atomic(3)
    fun sum() = shown.value + kept.value + hidden.value
}
val overall = atomic(0L) // warning: public-atomic
fun main() { val m = Meter(); m.shown += 4; m.kept += 1; println(overall.addAndGet(m.sum().toLong())) }
