package example

import kotlin.concurrent.thread

fun main() {
    val lock = TicketLock()
    var total = 0
    List(2) { thread { repeat(10_000) { lock.withLock { total++ } } } }.forEach { it.join() }
    println("total: $total")
    println("fields: " + TicketLock::class.java.declaredFields.map { "${it.type.simpleName} ${it.name}" }.sorted())
}
