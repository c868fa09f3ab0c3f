// Elements, arrays and static atomics live across suspension points, while other code changes them.
// boxes: Cache.names Cache.slots
package suspend_elements

import kotlinx.atomicfu.*
import kotlin.coroutines.*

private val global = atomic(0L)
var pending: Continuation<Int>? = null
suspend fun fetch(): Int = suspendCoroutine { pending = it }
class Cache {
    private val slots = AtomicLongArray(3)
    private val names = atomicArrayOfNulls<String>(3)
    fun disturb() { slots[1] += 100 }
    suspend fun refresh(start: Int) {
        var index = start
        val slot = slots[index++]
        slot.addAndGet(fetch().toLong()); slots[fetch() % 3].incrementAndGet()
        names[index].update { "$it ${fetch()}" }
        println(slot.compareAndSet(slot.value, fetch().toLong())); global.addAndGet(fetch().toLong())
        println("${List(3) { slots[it].value }} ${names[2].value} ${global.value}")
    }
}
fun main() {
    val cache = Cache()
    suspend { cache.refresh(1) }.startCoroutine(Continuation(EmptyCoroutineContext) { it.getOrThrow() })
    var round = 0
    while (true) { val next = pending ?: break; pending = null; cache.disturb(); next.resume(++round) }
}
