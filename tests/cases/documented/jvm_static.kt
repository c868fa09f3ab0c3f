// @JvmStatic adds a second accessor, and @JvmName renames one.
package jvm_static

import kotlinx.atomicfu.*

object Ids { @JvmStatic internal val next = atomic(1); @JvmStatic private val hidden = atomic(5L); @JvmStatic fun take() = hidden.getAndIncrement() }
class Pool {
    @get:JvmName("renamed") internal val size = atomic(3)
    internal val isOpen = atomic(true)
    companion object { @JvmStatic internal val made = atomic(0); @JvmStatic fun make() = Pool().also { made += 1 } }
}
fun main() {
    println(Ids.next.incrementAndGet()); println(Ids.take()); val pool = Pool.make()
    println(Pool.made.value); println(pool.size.decrementAndGet()); println(pool.isOpen.getAndSet(false))
}
