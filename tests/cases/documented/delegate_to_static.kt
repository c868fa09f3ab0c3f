// An instance property delegates to a top-level atomic, and to one of the companion.
package delegate_to_static

import kotlinx.atomicfu.*

private val _shared = atomic(0)
class View { var shared by _shared; var mode by _mode; companion object { private val _mode = atomic("a") } }
fun main() { View().shared = 3; View().mode += "b"; println("${View().shared} ${_shared.incrementAndGet()} ${View().mode}") }
