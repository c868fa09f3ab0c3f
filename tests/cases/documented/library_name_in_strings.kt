// The user's strings stay, even one that shares its constant with the name of a library class.
package library_name_in_strings

import kotlinx.atomicfu.*

@Retention(AnnotationRetention.RUNTIME) annotation class Note(val text: String)
const val DESCRIPTOR = "Lkotlinx/atomicfu/AtomicInt;"
@Note("kotlinx/atomicfu/AtomicLong")
class Mixed {
    private val n = atomic(0)
    private val m = atomic(0L)
    fun run() = listOf("kotlinx/atomicfu/AtomicInt", DESCRIPTOR, "(I)Lkotlinx/atomicfu/AtomicInt;", n.incrementAndGet(), m.decrementAndGet())
    companion object { const val FACADE = "kotlinx/atomicfu/AtomicFU" }
}
class OnlyText { fun run() = "see kotlinx/atomicfu and kotlinx.atomicfu.AtomicRef" }
fun main() {
    println(Mixed().run()); println(OnlyText().run())
    println(Mixed::class.java.getAnnotation(Note::class.java).text); println(Mixed::class.java.getField("FACADE").get(null))
}
