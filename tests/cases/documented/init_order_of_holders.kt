// The first use of a static atomic initialises its holder, before the operation's arguments and never earlier.
package init_order_of_holders

import kotlinx.atomicfu.*
import init_order_of_holders.far.*

object Single { init { say("Single") }; internal val n = atomic(say("Single.n")) }
class Host { companion object { init { say("Host") }; internal val n = atomic(say("Host.n")); val after = say("Host.after") } }
object Written { init { say("Written") }; internal val n = atomic(0) }
object Touched { init { say("Touched") }; internal val n = atomic(0) }
fun main() {
    say("start")
    println(Single.n.addAndGet(say("first argument")))
    println(Host.n.compareAndSet(say("expected"), say("new")))
    Written.n.value = say("value")
    Touched.n
    println(distant.addAndGet(say("last argument")))
}
fun say(text: String): Int { println(text); return text.length }
