package published_api.lib

import kotlinx.atomicfu.*

@PublishedApi internal val calls = atomic(0L)
inline fun counted(block: () -> String) = block() + calls.incrementAndGet()
class Gate {
    @PublishedApi internal val inside = atomic(0)
    @PublishedApi internal val highest = atomic(0)
    inline fun <T> enter(block: () -> T): T {
        val now = inside.incrementAndGet()
        highest.update { maxOf(it, now) }
        try { return block() } finally { inside -= 1 }
    }
    fun peak() = highest.value
}
