package init_order_of_files.written

import kotlinx.atomicfu.*

internal val level = atomic(0.also { println("written") })
