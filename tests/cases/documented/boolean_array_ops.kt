// Every operation on a boolean element, which FU keeps as an int.
package boolean_array_ops

import kotlinx.atomicfu.*

class Flags {
    private val bits = AtomicBooleanArray(3)
    fun run(i: Int) {
        bits[i].value = true; println(bits[i].compareAndSet(false, true)); println(bits[i].compareAndSet(true, false))
        println(bits[i].getAndSet(true)); bits[0].lazySet(true); bits[2].update { !it }
        println(bits[2].getAndUpdate { !it }); println(bits[2].updateAndGet { it xor true })
        println(List(bits.size) { bits[it].value }); println(bits[i].value == bits[0].value)
        bits[i].loop { println(it); return }
    }
}
fun main() = Flags().run(1)
