// The constructor goes on using the new atomic through a local, and a template prints an atomic that may be null.
// boxes: Seed.n Seed.shown
package used_after_store

import kotlinx.atomicfu.*

class Seed(k: Int, val next: Seed?) {
    private val n: AtomicInt
    private val shown = atomic(k)
    init { val made = atomic(k); n = made; made += 1 }
    override fun toString() = "${n.value} ${next?.shown}"
}
fun main() { println(Seed(1, Seed(2, null))); println(Seed(3, null)) }
