package com.example

import java.lang.reflect.Modifier
import kotlin.concurrent.thread

fun main() {
    val stack = LockFreeStack<Int>()
    List(4) { thread { for (item in 1..100_000) stack.push(item) } }.forEach { it.join() }
    val sum = generateSequence { stack.pop() }.sumOf { it.toLong() }
    println("4 threads pushed ${stack.pushCount} items, which add up to $sum.")

    println("The fields of LockFreeStack:")
    for (field in LockFreeStack::class.java.declaredFields.sortedBy { it.name }) {
        val modifiers = Modifier.toString(field.modifiers and (Modifier.STATIC or Modifier.VOLATILE))
        println("  $modifiers ${field.type.simpleName} ${field.name}")
    }

    val library = ClassLoader.getSystemResource("kotlinx/atomicfu/AtomicRef.class")
    println("The atomicfu library is ${if (library == null) "not on" else "on"} the class path.")
}
