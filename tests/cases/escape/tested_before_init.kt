// A superclass's constructor calls a method that asks whether the atomic exists yet.
// boxes: Chart.draws
package tested_before_init

import kotlinx.atomicfu.*

abstract class View { init { redraw() }; abstract fun redraw() }
class Chart : View() {
    private val draws = atomic(0)
    @Suppress("SENSELESS_COMPARISON")
    override fun redraw() = println(if (draws == null) "early" else draws.incrementAndGet())
}
fun main() = Chart().redraw()
