// The array itself in a local, in scope functions and in a loop over its indices.
package array_alias

import kotlinx.atomicfu.*

class Totals {
    private val sums = AtomicIntArray(3).also { for (i in 0 until it.size) it[i].value = i }
    private val names = atomicArrayOfNulls<String>(2).apply { this[0].value = "first" }
    fun run(other: Totals) {
        val all = if (sums.size > 5) sums else other.sums
        for (i in 0 until all.size) all[i] += sums[i].value
        with(names) { get(1).value = get(0).value + size }
        println("${all[2].value} ${sums[2].value} ${names[1].value}")
    }
}
fun main() = Totals().run(Totals())
