// Local properties delegated to a field's atomic, to an element and to a new atomic.
// boxes: Scope._n Scope.cells
package local_delegates

import kotlinx.atomicfu.*

class Scope {
    private val _n = atomic(1)
    private val cells = AtomicLongArray(2)
    fun run() {
        var n by _n
        var cell by cells[1]
        var fresh by atomic("a")
        val other by lazy { 7 }
        n += 4; cell = n * 2L; fresh += other
        println("${_n.incrementAndGet()} $n ${cells[1].value} $fresh")
    }
}
fun main() = Scope().run()
