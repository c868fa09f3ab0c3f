// A public inline function carries the use of a @PublishedApi atomic into another package.
// publishes: inline atomics
package published_api

import kotlinx.atomicfu.*
import published_api.lib.*

fun main() { val gate = Gate(); println(gate.enter { gate.enter { 1 } + 1 }); println(counted { "x" }); println(gate.peak()) }
