package com.example

import org.junit.jupiter.api.Assertions.assertEquals
import org.junit.jupiter.api.Test

class LockFreeStackTest {
    @Test
    fun popsTheNewestItemFirst() {
        val stack = LockFreeStack<String>()
        stack.push("old")
        stack.push("new")
        assertEquals(listOf("new", "old", null), List(3) { stack.pop() })
        assertEquals(2L, stack.pushCount)
    }
}
