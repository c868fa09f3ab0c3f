package several_errors.more

import kotlinx.atomicfu.*

private val trace = Trace()
fun leak(sink: Array<Any?>) {
    sink[0] = trace // error: unsupported-use
}
