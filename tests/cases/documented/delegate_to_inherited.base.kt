package delegate_to_inherited.base

import kotlinx.atomicfu.*

open class Parent {
    protected val _level = atomic(0)
    internal val _name = atomic("a")
    fun bump() { _level.incrementAndGet(); _name.update { it + "b" } }
}
