package keeps

import kotlinx.atomicfu.atomic
import kotlinx.atomicfu.locks.SynchronousMutex

class Guarded {
    val visits = atomic(0)
    private val mutex = SynchronousMutex()

    fun tryEnter(): Boolean = mutex.tryLock()
}
