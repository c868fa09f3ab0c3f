// Using another class's trace runs that class's static initializer, although the trace is gone.
package trace_initializes_class

import trace_initializes_class.log.*

fun main() { println("before"); events.append("x"); println("after") }
