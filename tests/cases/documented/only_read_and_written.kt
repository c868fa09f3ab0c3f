// Atomics that need no updater, and one that is never used.
package only_read_and_written

import kotlinx.atomicfu.*

class Plain {
    private val small = atomic(1)
    private val flag = atomic(true)
    private val text = atomic("a")
    private val unused = atomic(0L)
    fun run() { small.value = small.value + 1; flag.value = !flag.value; text.value += "b"; println("${small.value} ${flag.value} ${text.value}") }
}
fun main() = Plain().run()
