package several_errors.more

import kotlinx.atomicfu.*

private val flag = atomic(false)
fun leak(sink: Array<Any?>) {
    sink[0] = flag // error: atomic-escapes
}
