// Type tests whose answers would change, since the JDK's box is a `Number` and is also the program's own.
package changed_type_tests

import kotlinx.atomicfu.*

fun describe(value: Any) = listOf(
    value is Number, // error: type-test-changes
    value is AtomicBoolean, // error: type-test-changes
    value is Array<*>, // error: type-test-changes
)
fun main() {
    val values = listOf(atomic(1), java.util.concurrent.atomic.AtomicBoolean(), atomicArrayOfNulls<String>(1))
    println(values.map(::describe))
}
