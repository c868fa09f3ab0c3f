// Atomics in data, sealed, inner and generic classes, and reached from a value class.
package class_kinds

import kotlinx.atomicfu.*

data class Point(val x: Int) { private val moves = atomic(x); fun move() = moves.incrementAndGet() }
sealed class State { internal val visits = atomic(0); object Idle : State(); class Busy : State() }
class Tree<T>(root: T) {
    private val top = atomic(root)
    inner class Cursor { private val seen = atomic<List<T>>(emptyList()); fun step() = seen.updateAndGet { it + top.value } }
}
@JvmInline value class Handle(private val state: State) { fun visit() = state.visits.incrementAndGet() }
fun main() {
    val p = Point(1); p.move(); println("${p.copy().move()} $p ${p == Point(1)}")
    println(Handle(State.Idle).visit()); println(Handle(State.Idle).visit()); println(Handle(State.Busy()).visit())
    val cursor = Tree("r").Cursor(); cursor.step(); println(cursor.step())
}
