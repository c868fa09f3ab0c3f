// Atomics used in init blocks, default arguments, and the arguments of this(...) and super(...).
package constructor_forms

import kotlinx.atomicfu.*

private val ids = atomic(0)
open class Base(val id: Int)
class Item(id: Int = ids.incrementAndGet(), weight: Long = 2) : Base(id + ids.getAndAdd(10)) {
    private val load = atomic(weight)
    private val twice = atomic(load.addAndGet(weight))
    private val late: AtomicRef<String>
    init { late = atomic("id ${this.id}"); late.update { "$it!" } }
    constructor(other: Item) : this(other.load.getAndIncrement().toInt(), other.twice.updateAndGet { it + 1 }) { load -= 1 }
    fun show(extra: Long = load.incrementAndGet()) = "${late.value} ${twice.value} $extra"
}
fun main() { val first = Item(); println(first.show()); println(Item(first).show()); println(first.show(0)) }
