package com.example

import kotlinx.atomicfu.atomic
import kotlinx.atomicfu.getAndUpdate
import kotlinx.atomicfu.update

/** A stack that any number of threads may use at once. */
class LockFreeStack<T : Any> {
    private class Node<T>(val item: T, val below: Node<T>?)

    private val top = atomic<Node<T>?>(null)
    private val pushes = atomic(0L)

    /** How many items were ever pushed. */
    val pushCount: Long get() = pushes.value

    fun push(item: T) {
        top.update { Node(item, it) }
        pushes.incrementAndGet()
    }

    /** Takes the newest item, or null when there is none. */
    fun pop(): T? = top.getAndUpdate { it?.below }?.item
}
