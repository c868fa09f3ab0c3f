// Atomics in nested objects, named and private companions, object expressions and local classes.
package nested_objects

import kotlinx.atomicfu.*

class Outer {
    object First { object Second { private val n = atomic(1); internal val m = atomic(2L); fun next() = n.incrementAndGet() } }
    private companion object Named { val made = atomic(0); private val hidden = atomic("h"); fun peek() = hidden.getAndSet("i") }
    class Nested { fun make() = "${made.incrementAndGet()} ${peek()}" }
}
fun counter(start: Int) = object : Iterator<Int> {
    private val n = atomic(start)
    override fun hasNext() = n.value < 3
    override fun next() = n.getAndIncrement()
}
fun main() {
    println(Outer.First.Second.next()); println(Outer.First.Second.m.addAndGet(3)); println(Outer.Nested().make())
    println(counter(1).asSequence().toList())
    class Local(seed: Long) { val n = atomic(seed) }
    println(Local(4).n.decrementAndGet())
    val anonymous = object { val flag = atomic(false) }
    println(anonymous.flag.compareAndSet(false, true))
}
