// The mutex is a class of the library, not an alias.
// requires: atomicfu 0.31.0
@file:OptIn(ExperimentalThreadBlockingApi::class)
package synchronous_mutex

import kotlinx.atomicfu.*
import kotlinx.atomicfu.locks.*

class Guarded {
    private val mutex = SynchronousMutex() // error: needs-library
    fun run() = mutex.withLock { 1 }
}
fun main() = println(Guarded().run())
