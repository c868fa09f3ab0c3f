@file:JvmMultifileClass
@file:JvmName("Stats")
package multifile_class.parts

import kotlinx.atomicfu.*

internal val hits = atomic(0)
private val _mode = atomic(1)
var mode by _mode
@Suppress("NOTHING_TO_INLINE") internal inline fun AtomicInt.doubled() = updateAndGet { it * 2 }
