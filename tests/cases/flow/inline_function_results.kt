// Inline functions and getters that return an atomic or an element.
@file:Suppress("NOTHING_TO_INLINE")
package inline_function_results

import kotlinx.atomicfu.*

class Ring {
    private val head = atomic(0)
    private val slots = atomicArrayOfNulls<String>(4)
    private inline val cursor get() = head
    private inline fun slot(position: Int) = slots[position and 3]
    fun push(item: String) = slot(cursor.getAndIncrement()).getAndSet(item)
}
fun main() { val r = Ring(); println(List(6) { r.push("item $it") }) }
