// Tests for the library's types keep their answers where no rival is in sight.
// boxes: Mixed.count
package type_tests

import kotlinx.atomicfu.*

private fun describe(value: Any?) = when (value) {
    is AtomicInt -> "int ${value.incrementAndGet()}"
    is AtomicBoolean -> "boolean ${value.value}"
    is AtomicIntArray -> "ints ${value.size}"
    is AtomicBooleanArray -> "booleans ${value[0].value}"
    is AtomicRef<*> -> "reference ${value.value}"
    else -> "other"
}
class Mixed {
    private val count = atomic(1)
    fun all() = listOf(count, atomic(true), AtomicIntArray(2), AtomicBooleanArray(1), atomic(count), atomic(2L), "text", null)
}
fun main() {
    println(Mixed().all().map(::describe))
    println(Mixed().all().filterIsInstance<AtomicLong>().map { it.value })
}
