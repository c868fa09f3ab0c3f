// What the code benchmark measures. Each hand-written folder beside this file has the same classes in Java.
package subjects

import kotlinx.atomicfu.*

class Counter {
    private val count = atomic(0L)

    fun next(): Long = count.incrementAndGet()
}

class Node {
    @JvmField var next: Node? = null
}

class Stack {
    private val top = atomic<Node?>(null)

    fun push(node: Node) {
        top.loop { first ->
            node.next = first
            if (top.compareAndSet(first, node)) return
        }
    }

    fun pop(): Node? {
        top.loop { first ->
            if (first == null || top.compareAndSet(first, first.next)) return first
        }
    }
}

class Cells {
    private val cells = AtomicIntArray(4096)

    fun add(index: Int): Int = cells[index].incrementAndGet()
}

class Task {
    private val state = atomic(0)
    private val isDone = atomic(false)
    private val result = atomic<Any?>(null)

    fun finish(value: Any?): Boolean =
        state.compareAndSet(0, 1) && result.compareAndSet(null, value) && isDone.compareAndSet(false, true)
}
