// Channels, mutexes, select and flows on JavaScript's one thread. Each total is checked against its closed form.
package workload

import kotlinx.coroutines.*
import kotlinx.coroutines.channels.*
import kotlinx.coroutines.flow.*
import kotlinx.coroutines.selects.*
import kotlinx.coroutines.sync.*

private const val WORKERS = 4
private const val ROUNDS = 2_000
private const val SUM = WORKERS * ROUNDS * (ROUNDS + 1) / 2

private fun expect(name: String, actual: Int) {
    check(actual == SUM) { "$name: $actual instead of $SUM" }
    println("$name: $actual")
}

private suspend fun eachRound(work: suspend (Int) -> Unit) = coroutineScope {
    repeat(WORKERS) { launch { for (round in 1..ROUNDS) work(round) } }
}

private suspend fun Flow<Int>.sum() = fold(0) { sum, item -> sum + item }

suspend fun main() = coroutineScope {
    for (capacity in listOf(Channel.RENDEZVOUS, 7, Channel.UNLIMITED)) {
        expect("channel $capacity", produce(capacity = capacity) { eachRound { send(it) } }.receiveAsFlow().sum())
    }
    val channels = listOf(Channel<Int>(), Channel(4))
    launch {
        eachRound { round -> select { channels.forEach { it.onSend(round) {} } } }
        channels.forEach { it.close() }
    }
    expect("select", channels.map { it.consumeAsFlow() }.merge().sum())

    var guarded = 0
    val (mutex, semaphore) = Mutex() to Semaphore(2)
    eachRound { semaphore.withPermit { mutex.withLock { val before = guarded; if (it % 50 == 0) yield(); guarded = before + it } } }
    expect("mutex", guarded)

    val state = MutableStateFlow(0)
    val reached = async { state.first { it == SUM } }
    eachRound { round -> state.update { it + round } }
    expect("state flow", reached.await())

    val shared = MutableSharedFlow<Int>(extraBufferCapacity = 16)
    val collected = async(start = CoroutineStart.UNDISPATCHED) { shared.take(WORKERS * ROUNDS).buffer(3).sum() }
    eachRound { shared.emit(it) }
    expect("shared flow", collected.await())

    val waiting = launch { try { awaitCancellation() } finally { println("cancelled") } }
    println(withTimeoutOrNull(5) { waiting.join() })
    waiting.cancelAndJoin()
}
