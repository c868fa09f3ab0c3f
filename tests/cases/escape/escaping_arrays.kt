// Arrays of all four kinds are passed, returned and overloaded, and their elements keep their identity.
// boxes: Board.ints Board.longs Board.flags Board.names
package escaping_arrays

import kotlinx.atomicfu.*

private fun first(array: AtomicIntArray) = array[0]
private fun first(array: AtomicLongArray) = array[0]
private fun first(array: AtomicBooleanArray) = array[0]
private fun <T> first(array: AtomicArray<T>) = array[0]
private fun grid(rows: Int) = Array(rows) { AtomicIntArray(it + 1) }
private interface Maker { fun make(size: Int) = AtomicLongArray(if (size > 2) size else 2) }

class Board {
    private val ints = AtomicIntArray(2)
    private val longs = AtomicLongArray(2)
    private val flags = AtomicBooleanArray(2)
    private val names = atomicArrayOfNulls<String>(2)
    private val untouched = AtomicIntArray(2)
    fun play() {
        first(ints) += 3; first(longs).decrementAndGet(); first(flags).value = true; first(names).lazySet("a")
        untouched[1].addAndGet(ints[0].value)
        println("${ints[0]} ${longs[0]} ${flags[0]} ${names[0]} ${names[1]} ${untouched[1]} ${ints.size}")
        println(listOf(first(ints) === ints[0], first(ints) === ints[1], ints == ints, ints.hashCode() == ints.hashCode()))
        println(grid(3).map { it.size + it[0].incrementAndGet() })
        println(object : Maker {}.make(3)[2].value)
        try { ints[2].value = 1 } catch (thrown: Throwable) { println("out of bounds") }
    }
}
fun main() = Board().play()
