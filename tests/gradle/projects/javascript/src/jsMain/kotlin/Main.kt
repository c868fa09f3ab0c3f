import kotlinx.atomicfu.*

private class Counter {
    private val count = atomic(40)
    fun next() = count.addAndGet(2)
}

fun main() = println("count: ${Counter().next()}")
