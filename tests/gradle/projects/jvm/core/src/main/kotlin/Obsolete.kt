package core

import kotlinx.atomicfu.*

class Obsolete {
    private val n = atomic(0)

    fun next() = n.incrementAndGet()
}
