package extra

import kotlinx.atomicfu.*

private val calls = atomic(6)

fun main() = println("extra: ${calls.incrementAndGet()}")
