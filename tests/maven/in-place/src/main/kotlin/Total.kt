package mixed

import kotlinx.atomicfu.atomic
import staged.Tickets

class Total {
    private val sum = atomic(10L)

    fun add(tickets: Tickets): Long = sum.addAndGet(tickets.next() * Main.WEIGHT)
}
