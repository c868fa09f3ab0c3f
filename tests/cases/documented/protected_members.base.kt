package protected_members.base

import kotlinx.atomicfu.*

open class Parent {
    protected val count = atomic(1)
    protected val label = atomic("p")
    protected val seen = atomic(false)
    protected val slots = AtomicLongArray(1)
    fun read() = count.value
}
