package example

import kotlinx.atomicfu.atomic

/** A fair lock: threads enter in the order in which they drew their tickets. */
class TicketLock {
    private val nextTicket = atomic(0)
    private val nowServing = atomic(0)

    fun <T> withLock(action: () -> T): T {
        val ticket = nextTicket.getAndIncrement()
        while (nowServing.value != ticket) Thread.yield()
        try {
            return action()
        } finally {
            nowServing.lazySet(ticket + 1)
        }
    }
}
