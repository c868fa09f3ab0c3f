// A subclass has plain fields of the name and type that its parent's atomics get, so they must not be found first.
package shadowed_fields

import kotlinx.atomicfu.*

open class Parent {
    internal val count = atomic(1)
    @JvmField internal val level = atomic(2)
}
class Child : Parent() {
    @JvmField var `count$internal` = 50
    @JvmField var `count$FU` = 60
    @JvmField var `level$internal` = 70
}
open class Secretive { private val size = atomic(3); fun grow(other: Sized) = (other as Secretive).size.incrementAndGet() + (other as Secretive).size.value }
class Sized : Secretive() { @JvmField var size = 80 }
fun main() {
    val c = Child()
    c.count.value = 5; c.level.value = 6
    println(listOf(c.count.incrementAndGet(), c.level.incrementAndGet(), c.`count$internal`, c.`count$FU`, c.`level$internal`))
    val s = Sized(); println(s.grow(s)); println(s.size)
}
