// Two atomics of one owner are different objects.
// boxes: Twins.a Twins.b
package compared_by_identity

import kotlinx.atomicfu.*

class Twins {
    private val a = atomic(0)
    private val b = atomic(0)
    fun same() = a === b
}
fun main() = println(Twins().same())
