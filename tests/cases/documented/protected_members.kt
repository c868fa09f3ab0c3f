// Protected atomics, used by a subclass in another package, by its lambdas and by its inner class.
package protected_members

import kotlinx.atomicfu.*
import protected_members.base.*

class Child : Parent() {
    fun direct(other: Child) = count.addAndGet(other.count.incrementAndGet())
    fun later(): () -> String = { label.updateAndGet { "$it!" } + slots[0].incrementAndGet() }
    inner class Helper { fun reset() = count.getAndSet(0) }
    fun plain(): Boolean { seen.value = true; return seen.value }
}
fun main() { val c = Child(); println(c.direct(Child())); println(c.later()()); println(c.Helper().reset()); println(c.plain()); println(c.read()) }
