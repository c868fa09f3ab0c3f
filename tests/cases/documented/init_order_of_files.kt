// A file's class is initialised when its atomic is taken: for a plain write too, and even if nothing is done with it.
package init_order_of_files

import kotlinx.atomicfu.*
import init_order_of_files.written.*
import init_order_of_files.taken.*

fun argument(): Int { println("argument"); return 3 }
fun main() { println("start"); level.value = argument(); println(level.value); idle; println("end") }
