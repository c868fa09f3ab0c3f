// Bound and unbound references to operations, as Kotlin's function types and as Java's interfaces.
// boxes: Meter.ticks Meter.total Meter.cells Meter.shown
package method_references

import java.util.function.*
import kotlinx.atomicfu.*

class Meter {
    private val ticks = atomic(0)
    private val total = atomic(0L)
    private val cells = AtomicIntArray(2)
    internal val shown = atomic("a")
    private val plain = atomic(0)
    fun run() {
        val next = ticks::incrementAndGet
        val value = ticks::value
        value.set(value.get() + next())
        val swap = AtomicInt::getAndSet
        val supplier = IntSupplier(ticks::getAndIncrement)
        val adder = LongUnaryOperator(total::addAndGet)
        val setter = LongConsumer(total::lazySet)
        val element = IntFunction(cells::get)
        val make = IntFunction<AtomicInt>(::atomic)
        val makeArray = IntFunction(::AtomicLongArray)
        setter.accept(4)
        println(listOf(swap(ticks, 9), supplier.asInt, adder.applyAsLong(3), element.apply(1).incrementAndGet()))
        println(listOf(make.apply(5).value, makeArray.apply(3).size, Meter::shown.get(this).value, plain.incrementAndGet()))
    }
}
fun main() = Meter().run()
