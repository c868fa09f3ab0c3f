// Atomics in a data class, a value class, a `var`, a `lateinit`, an overridden property and a custom delegate.
// boxes: Pairing.left Pairing.right Counter.raw Logged.cell Slot.current Slot.late Slot.maybe Low.level High.level
package held_by_classes

import kotlin.jvm.JvmInline
import kotlin.reflect.KProperty
import kotlinx.atomicfu.*

private data class Pairing(val left: AtomicInt, val right: AtomicRef<String>)
@JvmInline private value class Counter(val raw: AtomicLong) { fun next() = raw.incrementAndGet() }
private class Logged(private val cell: AtomicBoolean) {
    operator fun getValue(owner: Any?, property: KProperty<*>) = cell.value
    operator fun setValue(owner: Any?, property: KProperty<*>, value: Boolean) = println("${property.name} was ${cell.getAndSet(value)}")
}
private interface Leveled { val level: AtomicInt }
private open class Low : Leveled { override val level = atomic(1) }
private class High : Low() { override val level = atomic(10) }
private class Slot {
    var current = atomic(0)
    lateinit var late: AtomicRef<String>
    val maybe: AtomicInt? = if (current.value > 0) atomic(1) else null
    val plain = atomic(0)
    var flag by Logged(atomic(false))
}

fun main() {
    val pairing = Pairing(atomic(1), atomic("a"))
    val (left, _) = pairing.copy(right = atomic("b"))
    left += 1
    println(listOf(pairing, pairing == pairing.copy(), pairing.hashCode() == pairing.copy().hashCode()))
    println(listOf(Counter(atomic(4L))).map { it.next() })
    println(listOf(Low(), High()).map { it.level.incrementAndGet() })
    val slot = Slot()
    val old = slot.current
    slot.current = atomic(5); slot.late = atomic("late"); slot.flag = true
    println(listOf(old.incrementAndGet(), slot.current.value, slot.late.value, slot.maybe?.value, slot.plain.incrementAndGet(), slot.flag))
}
