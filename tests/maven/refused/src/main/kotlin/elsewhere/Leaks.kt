package refused.deep

import kotlinx.atomicfu.Trace

class Leaks {
    private val first = Trace()
    private val second = Trace()

    fun leakFirst() = keep(first) // refused
    fun leakSecond() = keep(second) // refused

    private fun keep(anything: Any) = anything.hashCode()
}
