package example

import kotlinx.atomicfu.atomic

/** Hands out each number once, on any platform and from any thread. */
class IdSource {
    private val last = atomic(0)

    fun next(): Int = last.incrementAndGet()
}

fun main() {
    val ids = IdSource()
    println("ids: ${List(3) { ids.next() }}")
}
