// Operations inside crossinline lambdas, whose classes the compiler copies to each call site.
// publishes: inline atomics
package inline_lambda_objects

import kotlinx.atomicfu.*

inline fun task(crossinline body: () -> Unit) = object : Runnable { override fun run() = body() }
inline fun counting(crossinline step: () -> Int) = object : Iterator<Int> {
    private val total = atomic(0)
    override fun hasNext() = true
    override fun next() = total.addAndGet(step())
}
class Worker {
    private val n = atomic(0)
    fun run() {
        task { n.update { it + 2 } }.run(); Runnable { n += 3 }.run()
        fun local(by: Int) = n.addAndGet(by)
        println(local(1)); println(counting { n.incrementAndGet() }.asSequence().take(3).toList())
    }
}
fun main() = Worker().run()
