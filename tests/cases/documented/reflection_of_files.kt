// kotlin-reflect finds a file's functions and delegated properties after atomics have left its metadata.
package reflection_of_files

import kotlinx.atomicfu.*
import kotlin.reflect.jvm.*

private val _count = atomic(1)
var count by _count
var name by atomic("n")
private inline fun AtomicInt.after(block: () -> Unit): Int { block(); return incrementAndGet() }
fun next(step: Int = 2) = _count.after { count += step }
fun main() {
    println(::next.callBy(emptyMap())); ::name.setter.call("m"); println(::name.getter.call()); println(::count.returnType)
    println(::count.javaGetter!!.name); println(::next.javaMethod!!.kotlinFunction!!.parameters.map { it.name })
}
