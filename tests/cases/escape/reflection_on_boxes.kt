// kotlin-reflect finds and calls members whose signatures had atomics, arrays of them and generics in them.
// boxes: Ledger.entries Ledger.head
package reflection_on_boxes

import kotlin.reflect.full.*
import kotlinx.atomicfu.*

internal class Ledger<T>(@JvmField val entries: AtomicArray<T?>, val head: AtomicInt = atomic(1)) {
    fun sum(counts: AtomicIntArray, more: AtomicLongArray?): Int = counts[0].value + (more?.size ?: 0)
    fun all(): List<AtomicRef<T?>> = List(entries.size) { entries[it] }
    val late by lazy { atomic(7L) }
}
internal fun bump(counter: AtomicInt) = counter.incrementAndGet()

fun main() {
    val ledger = Ledger::class.primaryConstructor!!.call(atomicArrayOfNulls<String>(2), atomic(3))
    val members = Ledger::class.declaredMembers.associateBy { it.name }
    println(members.keys.sorted())
    println(members.getValue("sum").call(ledger, AtomicIntArray(1), AtomicLongArray(4)))
    println(listOf("all", "head", "late").map { members.getValue(it).call(ledger) })
    println(members.getValue("entries").call(ledger) === ledger.entries)
    println(members.getValue("sum").parameters.map { it.type.isMarkedNullable })
    println(listOf(::bump.call(atomic(1)), ::bump.parameters.size, Ledger<*>::late.returnType.isMarkedNullable))
}
