// A suspend inline extension, and operations between suspension points that hold no atomic.
package suspend_inline_extensions

import kotlinx.atomicfu.*
import kotlin.coroutines.*

var pending: Continuation<Int>? = null
suspend fun fetch(): Int = suspendCoroutine { pending = it }
private suspend inline fun AtomicInt.addFetched(after: () -> Unit): Int { val sum = addAndGet(fetch()); after(); return sum + value }
class Loader {
    private val n = atomic(1)
    private val trace = Trace()
    suspend fun load(next: Loader?) {
        val fetched = fetch()
        n.update { it + fetched }; trace { "fetched $fetched" }
        println(n.addFetched { n += fetch() }); println(next?.n?.addAndGet(fetch()))
    }
}
fun main() {
    suspend { Loader().load(Loader()) }.startCoroutine(Continuation(EmptyCoroutineContext) { it.getOrThrow() })
    while (true) { val next = pending ?: break; pending = null; next.resume(3) }
}
