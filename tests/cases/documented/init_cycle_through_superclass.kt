// The parent's initialiser makes a child while the child's class is being initialised, before its own initialiser ran.
package init_cycle_through_superclass

import kotlinx.atomicfu.*

open class Parent { companion object { val DEFAULT = Child(5) } }
class Child(start: Int) : Parent() {
    private val n = atomic(start)
    private val name = atomic("a")
    init { n.incrementAndGet(); name.update { it + "b" } }
    fun show() = "${n.getAndAdd(1)} ${name.value}"
}
fun main() { println(Child(1).show()); println(Parent.DEFAULT.show()) }
