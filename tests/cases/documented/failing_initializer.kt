// A failure in an atomic's initial value is the failure of its constructor, or of its class.
package failing_initializer

import kotlinx.atomicfu.*

object Broken { private val n = atomic("x".toInt()); fun next() = n.incrementAndGet() }
class Sized(size: Int) { private val slots = AtomicIntArray(size); private val refs = atomicArrayOfNulls<String>(size - 1); fun size() = slots.size + refs.size }
fun attempt(block: () -> Any) = println(try { block() } catch (e: Throwable) { e.javaClass.name })
fun main() { attempt { Broken.next() }; attempt { Broken.next() }; for (size in -1..1) attempt { Sized(size).size() } }
