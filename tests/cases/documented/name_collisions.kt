// The user already has the names that the rewrite would generate.
package name_collisions

import kotlinx.atomicfu.*
import name_collisions.model.*

class Clash {
    private val x = atomic(1)
    private val `x$FU` = "instance"
    private val y = atomic(2L)
    private val z = atomic(3)
    private val `z$FU` = atomic(4)
    fun run() = "${x.incrementAndGet()} ${`x$FU`} ${y.incrementAndGet()} ${`y$FU`} ${z.incrementAndGet()} ${`z$FU`.incrementAndGet()}"
    companion object { private val `y$FU` = listOf("static") }
}
fun main() { println(Clash().run()); val s = Shared(); println(s.x.addAndGet(5)); println(s.others()) }
