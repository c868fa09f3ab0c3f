package staged

import kotlinx.atomicfu.atomic

class Tickets {
    private val last = atomic(0)

    fun next(): Int = last.incrementAndGet()
}
