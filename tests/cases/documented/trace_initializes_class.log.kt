package trace_initializes_class.log

import kotlinx.atomicfu.*

internal val events = Trace().also { println("initialized") }
