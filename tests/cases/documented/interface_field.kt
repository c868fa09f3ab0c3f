// @JvmField moves a companion's atomic into the interface, where the JVM allows only public static final fields.
package interface_field

import kotlinx.atomicfu.*

interface Limits { companion object { @JvmField val used = atomic(1); @JvmField val open = atomic(false) } }
fun main() { println(Limits.used.incrementAndGet()); Limits.open.value = true; println(Limits.open.getAndSet(false)) }
