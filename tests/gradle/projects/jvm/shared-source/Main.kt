package sample

import kotlinx.atomicfu.*

class Box {
    private val n = atomic(1)

    fun next() = n.incrementAndGet()
}

fun main() = println("${Box().next()} ${Box::class.java.declaredFields.first { !java.lang.reflect.Modifier.isStatic(it.modifiers) }.type.simpleName}")
