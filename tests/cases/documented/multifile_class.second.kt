@file:JvmMultifileClass
@file:JvmName("Stats")
package multifile_class.parts

import kotlinx.atomicfu.*

internal val names = atomicArrayOfNulls<String>(1)
private val calls = atomic(0L)
fun record(name: String): Long { names[0].value = name; return calls.addAndGet(hits.value.toLong()) }
