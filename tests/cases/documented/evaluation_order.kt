// Owner, index and arguments are evaluated once and in order, and the atomic is read only after them.
package evaluation_order

import kotlinx.atomicfu.*

class Cell {
    internal val n = atomic(1)
    internal val slots = AtomicLongArray(3)
}
val cell = Cell()
fun owner(): Cell { println("owner"); return cell }
fun <T> say(value: T): T { println("evaluated $value"); return value }
fun interfere(): Int { cell.n.value = 100; return 1 }
fun main() {
    println(owner().n.compareAndSet(say(1), say(2)))
    println(owner().n.compareAndSet(update = say(3), expect = say(2)))
    owner().n += say(4); owner().n.value += say(5); println(owner().n.value++)
    println(owner().slots[say(1)].compareAndSet(say(0L), say(6L)))
    owner().slots[say(2)].value -= say(7L); owner().slots[say(2)].update { say(it) * 2 }
    println(cell.n.addAndGet(interfere())); cell.n.value = 0; cell.n.value += interfere(); println(cell.n.value)
}
