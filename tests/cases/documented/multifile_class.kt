// The facade of a multi-file class forwards accessors and inline extensions to parts that are package-private.
package multifile_class

import kotlinx.atomicfu.*
import multifile_class.parts.*

fun main() { println(hits.incrementAndGet()); println(hits.doubled()); println(record("a")); mode = 4; println(mode); println(names[0].value) }
