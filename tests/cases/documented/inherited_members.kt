// Accessors are called through subclasses, and a subclass has a private atomic of the same name as its parent's.
package inherited_members

import kotlinx.atomicfu.*

abstract class Base {
    private val own = atomic(1)
    internal val shared = atomic(10L)
    internal val slots = AtomicIntArray(2)
    fun baseOwn() = own.incrementAndGet()
}
open class Middle : Base()
class Leaf : Middle() {
    private val own = atomic("leaf")
    fun run() = "${own.getAndSet("changed")} ${shared.incrementAndGet()} ${super.shared.value} ${slots[1].addAndGet(2)}"
}
fun <T : Middle> bump(item: T) = item.shared.addAndGet(5)
fun <T> both(item: T) where T : Comparable<T>, T : Base = item.shared.getAndIncrement()
class Ranked : Middle(), Comparable<Ranked> { override fun compareTo(other: Ranked) = shared.value.compareTo(other.shared.value) }
fun main() {
    val leaf = Leaf()
    println(leaf.run()); println(leaf.baseOwn()); println(bump(leaf)); println(both(Ranked())); println(Ranked().compareTo(Ranked()))
    val unknown: Any = leaf
    if (unknown is Middle) println(unknown.shared.decrementAndGet())
}
