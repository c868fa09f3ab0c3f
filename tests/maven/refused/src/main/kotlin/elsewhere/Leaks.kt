package refused.deep

import kotlinx.atomicfu.atomic

class Leaks {
    private val first = atomic(0)
    private val second = atomic(0L)

    fun leakFirst() = keep(first) // refused
    fun leakSecond() = keep(second) // refused

    private fun keep(anything: Any) = anything.hashCode()
}
