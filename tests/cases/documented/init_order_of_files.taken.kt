package init_order_of_files.taken

import kotlinx.atomicfu.*

internal val idle = atomic(0.also { println("taken") })
