// Every operation on a reference element, whose type may be an array or a type parameter.
package ref_array_ops

import kotlinx.atomicfu.*

class Shelf<T : CharSequence>(first: T) {
    private val items = atomicArrayOfNulls<T>(2)
    private val rows = atomicArrayOfNulls<IntArray>(1)
    private val none = atomicArrayOfNulls<Any>(0)
    init { items[0].value = first }
    fun run(next: T) {
        println(items[0].value?.length); println(items[1].getAndSet(next)); items[0].lazySet(null)
        println(items[1].compareAndSet(null, next)); println(items[1].compareAndSet(next, null))
        rows[0].value = intArrayOf(4, 5); println(rows[0].value!![1]); println(none.size)
    }
}
fun main() = Shelf("one").run("three")
