// Inline extension properties and operators on atomics and on arrays.
@file:Suppress("NOTHING_TO_INLINE")
package inline_extension_properties

import kotlinx.atomicfu.*

private inline val AtomicInt.isZero get() = value == 0
private inline var AtomicLong.low: Int
    get() = value.toInt()
    set(bits) = update { it and -0x100000000L or bits.toLong() }
private inline val AtomicIntArray.last get() = this[size - 1].value
private inline operator fun AtomicIntArray.set(index: Int, item: Int) { this[index].value = item }
private inline operator fun AtomicInt.compareTo(other: Int) = value.compareTo(other)
private inline infix fun <T> AtomicRef<T>.becomes(next: T) = getAndSet(next)
class Packed {
    private val count = atomic(0)
    private val bits = atomic(1L shl 32)
    private val slots = AtomicIntArray(2)
    private val name = atomic("a")
    fun run() { println(count.isZero); bits.low = 7; bits.low++; slots[1] = 3; println(listOf(bits.value, slots.last, count < 1, name becomes "b")) }
}
fun main() = Packed().run()
