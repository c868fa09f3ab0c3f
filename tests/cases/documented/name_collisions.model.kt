package name_collisions.model

import kotlinx.atomicfu.*

class Shared {
    internal val x = atomic(1)
    @JvmField var `x$internal` = 20
    @JvmField var `x$FU$internal` = 30
    @JvmField var `x$internal$FU` = 40
    fun others() = listOf(x.value, `x$internal`, `x$FU$internal`, `x$internal$FU`)
}
