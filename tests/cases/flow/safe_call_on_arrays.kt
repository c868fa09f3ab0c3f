// Safe calls merge arrays and elements with null.
package safe_call_on_arrays

import kotlinx.atomicfu.*

class Bucket(val next: Bucket?) {
    private val slots = AtomicLongArray(2)
    private val names = atomicArrayOfNulls<String>(2)
    fun run(i: Int) {
        println(next?.slots?.size); println(next?.slots?.get(i)?.addAndGet(5)); next?.names?.get(i)?.value = "n"
        val element = next?.names?.get(i)
        println(element?.value?.length ?: -1); println(element == null)
        if (element != null) element.update { it + "!" }
        println((next?.slots?.get(0) ?: slots[1]).incrementAndGet()); println(element?.value)
    }
}
fun main() { Bucket(null).run(1); Bucket(Bucket(null)).run(1) }
