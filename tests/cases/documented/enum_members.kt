// Atomics in an enum, in its entries' bodies and in its companion, all used while the enum is being initialised.
package enum_members

import kotlinx.atomicfu.*

enum class Level(start: Int) {
    LOW(1) {
        private val own = atomic(10L)
        init { own.incrementAndGet() }
        override fun extra() = own.addAndGet(shared.value.toLong())
    },
    HIGH(2) { override fun extra() = shared.getAndAdd(5).toLong() };

    private val uses = atomic(start)
    protected val shared = atomic(start * 100)
    init { uses.incrementAndGet() }
    abstract fun extra(): Long
    fun use() = uses.incrementAndGet() + total.incrementAndGet()
    companion object { private val total = atomic(0) }
}
fun main() { for (level in Level.values()) println("$level ${level.use()} ${level.extra()} ${level.extra()}") }
