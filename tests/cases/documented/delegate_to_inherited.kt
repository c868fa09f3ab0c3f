// A subclass in another package delegates to its parent's atomics.
package delegate_to_inherited

import kotlinx.atomicfu.*
import delegate_to_inherited.base.*

class Child : Parent() { var level by _level; val name by _name }
fun main() { val c = Child(); c.level = 4; c.bump(); println("${c.level} ${c.name}") }
