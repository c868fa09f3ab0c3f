// One field of two owners merges, and an alias keeps its owner when the variable moves on.
package either_owner

import kotlinx.atomicfu.*

class Node(var next: Node?) {
    private val n = atomic(0)
    fun bump(other: Node, own: Boolean) = (if (own) n else other.n).incrementAndGet()
    fun walk(): List<Int> {
        var node = this
        val first = node.n
        var last = first
        while (true) { node = node.next ?: break; last = node.n; last += 10; first += 1 }
        val ahead = next!!.n
        next = null
        return listOf(first.value, ahead.value, last.value)
    }
}
fun main() { val a = Node(Node(Node(null))); println(a.bump(a.next!!, true)); println(a.bump(a.next!!, false)); println(a.walk()) }
