// A `try` ends with the store of an element into a slot that its handler knows under another type.
package element_ends_try

import kotlinx.atomicfu.*

class Rows {
    private val total = atomic(1L)
    private val names = atomicArrayOfNulls<String>(2)

    fun run(fails: Boolean) {
        println(total.getAndUpdate { it + 1 })
        println(total.advance { it + 2 })
        try {
            names[1].value = "a"
        } finally {
            var alias = total
            if (fails) alias = total
            println((try { names[0] } finally { println(alias.value) }).compareAndSet(if (fails) "b" else null, "c"))
        }
    }
}

private inline fun AtomicLong.advance(next: (Long) -> Long): Long {
    loop { if (compareAndSet(it, next(it))) return value }
}

fun main() = Rows().run { run(false); run(true) }
