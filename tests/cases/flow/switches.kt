// Dense, sparse, string and enum switches, whose padding moves when the code before them grows.
package switches

import kotlinx.atomicfu.*

enum class Kind { A, B, C }
class Router {
    private val n = atomic(0)
    private val text = atomic("a")
    private val kind = atomic(Kind.A)
    private val cells = AtomicLongArray(2)
    fun step(): Long {
        when (n.getAndIncrement()) { 0 -> text.value = "b"; 1 -> kind.lazySet(Kind.B); 2 -> n += 997; 3 -> n -= 1 }
        when (n.value) { 1 -> cells[0] += 1; 1000 -> cells[1] += 2; 1_000_000 -> cells[1] -= 3 }
        cells[when (text.value) { "a" -> 0; "b" -> 1; else -> 0 }].addAndGet(when (kind.value) { Kind.A -> 10; Kind.B -> 20; Kind.C -> 30 })
        return cells[0].value * 1000 + cells[1].value
    }
}
fun main() { val r = Router(); println(List(4) { r.step() }) }
