// Many threads contend on channels, mutexes, select and flows. Each total is checked against its closed form.
package workload

import kotlinx.coroutines.*
import kotlinx.coroutines.channels.*
import kotlinx.coroutines.flow.*
import kotlinx.coroutines.selects.*
import kotlinx.coroutines.sync.*

const val WORKERS = 8
const val ROUNDS = 2_000
const val COUNT = WORKERS.toLong() * ROUNDS
const val SUM = COUNT * (ROUNDS + 1) / 2

fun expect(name: String, wanted: Long, actual: Long) {
    check(actual == wanted) { "$name: $actual instead of $wanted" }
    println("$name: $actual")
}

/** Runs the workers together and adds up their results. */
suspend fun together(work: suspend (worker: Int) -> Long): Long =
    coroutineScope { List(WORKERS) { async { work(it) } }.awaitAll().sum() }

/** The workers send each round's number, then the channels close. */
fun CoroutineScope.feed(channels: List<Channel<Int>>, send: suspend (Int) -> Unit) = launch {
    together { for (round in 1..ROUNDS) send(round); 0 }
    channels.forEach { it.close() }
}

suspend fun throughChannel(capacity: Int): Long = coroutineScope {
    val channel = Channel<Int>(capacity)
    feed(listOf(channel)) { channel.send(it) }
    together { var sum = 0L; for (item in channel) sum += item; sum }
}

suspend fun throughSelect(): Long = coroutineScope {
    val channels = listOf(Channel<Int>(), Channel(4))
    feed(channels) { round -> select { channels.forEach { it.onSend(round) {} } } }
    together {
        var sum = 0L
        val open = channels.toMutableList()
        while (open.isNotEmpty()) select<Unit> {
            for (channel in open.toList()) channel.onReceiveCatching { result ->
                if (result.isClosed) open -= channel else sum += result.getOrThrow()
            }
        }
        sum
    }
}

/** A plain variable, which only `guard` keeps from losing updates across a suspension. */
suspend fun guardedCount(guard: suspend (suspend () -> Unit) -> Unit): Long {
    var count = 0L
    together {
        repeat(ROUNDS) { round -> guard { val seen = count; if (round % 16 == 0) yield(); count = seen + 1 } }
        0
    }
    return count
}

suspend fun throughStateFlow(): Long = coroutineScope {
    val state = MutableStateFlow(0L)
    val last = async { state.first { it == COUNT } }
    together { repeat(ROUNDS) { state.update { it + 1 } }; 0 }
    last.await()
}

suspend fun throughSharedFlow(): Long = coroutineScope {
    val shared = MutableSharedFlow<Long>(extraBufferCapacity = 8)
    val sums = List(3) { async { shared.take(COUNT.toInt()).reduce(Long::plus) } }
    shared.subscriptionCount.first { it == sums.size }
    together { for (round in 1L..ROUNDS) shared.emit(round); 0 }
    sums.awaitAll().distinct().single()
}

suspend fun throughMergedFlows(): Long =
    List(WORKERS) { (1L..ROUNDS).asFlow().flowOn(Dispatchers.IO) }.merge().buffer(16).reduce(Long::plus)

/** Each job is cancelled while it starts or waits, and must complete exactly once. */
suspend fun cancellations(): Long = together {
    coroutineScope {
        var cancelled = 0L
        repeat(ROUNDS) { round ->
            val job = launch { if (round % 2 == 0) awaitCancellation() else delay(Long.MAX_VALUE / 4) }
            val ended = CompletableDeferred<Throwable?>()
            job.invokeOnCompletion { check(ended.complete(it)) }
            if (round % 3 == 0) yield()
            job.cancel()
            if (ended.await() is CancellationException) cancelled++
        }
        cancelled
    }
}

// Dispatchers.IO has a thread for each worker, however few cores the machine has.
fun main() = runBlocking(Dispatchers.IO.limitedParallelism(WORKERS)) {
    for (capacity in listOf(Channel.RENDEZVOUS, 16, Channel.UNLIMITED)) expect("channel $capacity", SUM, throughChannel(capacity))
    expect("select", SUM, throughSelect())
    val mutex = Mutex()
    expect("mutex", COUNT, guardedCount { step -> mutex.withLock { step() } })
    val semaphore = Semaphore(1)
    expect("semaphore", COUNT, guardedCount { step -> semaphore.withPermit { step() } })
    expect("state flow", COUNT, throughStateFlow())
    expect("shared flow", SUM, throughSharedFlow())
    expect("merged flows", SUM, withContext(Dispatchers.Default) { throughMergedFlows() })
    expect("cancellations", COUNT, cancellations())
}
