// An element out of bounds goes into a string, which in legacy JavaScript is no failure.
package element_in_text

import kotlinx.atomicfu.*

private class Row {
    private val flags = AtomicBooleanArray(2)
    private val names = atomicArrayOfNulls<String>(2)

    fun show(index: Int) {
        println(try { "<${flags[index]}>" } catch (thrown: Throwable) { "threw" })
        println(try { "<${names[index]}>" } catch (thrown: Throwable) { "threw" })
    }
}

fun main() = listOf(1, 5, -1).forEach(Row()::show)
