package mixed

import kotlinx.atomicfu.atomic

class Gate {
    private val open = atomic(true)

    fun enter(): Boolean = open.compareAndSet(true, false)
}
