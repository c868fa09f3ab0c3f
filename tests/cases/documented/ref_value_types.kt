// A reference may hold boxed primitives, value classes, arrays, functions and Unit.
package ref_value_types

import kotlinx.atomicfu.*

@JvmInline value class Meters(val amount: Int)
class Box<T : Comparable<T>>(initial: T) {
    private val best = atomic(initial)
    fun offer(item: T) = best.updateAndGet { maxOf(it, item) }
}
class Mixed {
    private val ratio = atomic(1.5f)
    private val letter = atomic('a')
    private val optional = atomic<Int?>(null)
    private val length = atomic(Meters(2))
    private val unsigned = atomic(3u)
    private val names = atomic(arrayOf("a"))
    private val action = atomic<(Int) -> Int> { it + 1 }
    private val done = atomic(Unit)
    private val anything = atomic<Any>(1L)
    fun run() {
        println(ratio.updateAndGet { it * 2 }); println(letter.updateAndGet { it + 1 }); println(optional.getAndSet(4))
        println(length.updateAndGet { Meters(it.amount + 1) }); println(unsigned.getAndSet(4u))
        names.update { it + "b" }; println(names.value[1]); println(action.value(optional.value!!)); println(done.value)
        println(anything.getAndSet("text") is Long); println((anything.value as String).length)
    }
}
fun main() { Mixed().run(); println(Box("b").offer("a")); println(Box(1).offer(2)) }
