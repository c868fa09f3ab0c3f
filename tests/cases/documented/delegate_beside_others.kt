// Atomic delegates share their class's table of properties with other delegates, and work as property references.
package delegate_beside_others

import kotlinx.atomicfu.*
import kotlin.properties.Delegates

class Form {
    private val _a = atomic(1)
    var a by _a
    val b by lazy { a + 1 }
    var c by atomic("c")
    var d by Delegates.observable(0) { property, old, new -> println("${property.name}: $old to $new") }
}
fun main() {
    val f = Form()
    f.a = 5; f.d = f.b; Form::c.set(f, "set"); val bound = f::a; bound.set(bound.get() + 1)
    println(listOf(f.a, f.b, Form::c.get(f), f.d, Form::a.name))
}
