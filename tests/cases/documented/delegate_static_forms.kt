// Both kinds of delegate, of every type, in a companion, an object and a file.
package delegate_static_forms

import kotlinx.atomicfu.*

private val _total = atomic(1L)
var total by _total
private var label by atomic<String?>(null)
internal var enabled by atomic(true)
object Config { private val _on = atomic(false); var on by _on; var depth by atomic(2); fun flip() = _on.getAndSet(!on) }
class Server {
    fun next() = ++port
    companion object { private val _name = atomic("n"); val name by _name; private var port by atomic(80); fun rename() = _name.update { it + port } }
}
fun main() {
    total += 4; println(_total.incrementAndGet()); println(total); label += "x"; println(label); enabled = !enabled; println(enabled)
    Config.on = true; println(Config.flip()); println(Config.on); println(Config.depth++ + Config.depth)
    println(Server().next()); Server.rename(); println(Server.name)
}
