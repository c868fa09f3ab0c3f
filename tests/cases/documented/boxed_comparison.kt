// `compareAndSet` compares identity, which a number or a value class in an `AtomicRef` has not.
package boxed_comparison

import kotlin.jvm.JvmInline
import kotlinx.atomicfu.*

@JvmInline private value class Id(val number: Int)
private class Holder {
    private val number = atomic<Int?>(1000)
    private val id = atomic(Id(1))
    private val flag = atomic<Boolean?>(true)
    fun run(old: Int) = listOf(
        number.compareAndSet(old, if (old > 0) 1 else null), // warning: boxed-comparison
        id.compareAndSet(Id(old), Id(2)), // warning: boxed-comparison
        number.compareAndSet(null, old),
        flag.compareAndSet(true, false),
        number.updateAndGet { old + 1 },
    )
}
fun main() = println(Holder().run(1000))
