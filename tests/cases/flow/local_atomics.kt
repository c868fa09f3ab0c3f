// Atomics that never leave their function. Each round of a loop makes a new one, and aliases share it.
package local_atomics

import kotlinx.atomicfu.*

fun main() {
    val n = atomic(1); val large = atomic(2L); val flag = atomic(false); val text = atomic<String?>(null)
    val alias = n
    alias += 4; large.update { it shl 33 }; flag.compareAndSet(false, true); text.lazySet("t")
    println(listOf(n.value, large.decrementAndGet(), flag.value, text.getAndSet(null), "$n"))
    var kept = atomic(0)
    for (i in 1..3) { val fresh = atomic(i); fresh += kept.value; kept.value = -1; println(fresh.value); kept = fresh }
    val cells = AtomicIntArray(2); cells[1] += 3; println(cells[1].value + cells.size)
    println(atomic(8).incrementAndGet())
}
