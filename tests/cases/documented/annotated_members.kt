// Annotations on an atomic's property, field, getter and type, and on the members beside it.
package annotated_members

import kotlinx.atomicfu.*

@Target(AnnotationTarget.PROPERTY, AnnotationTarget.FIELD, AnnotationTarget.PROPERTY_GETTER, AnnotationTarget.TYPE, AnnotationTarget.FUNCTION)
annotation class Tag(val name: String)
class Tagged : java.io.Serializable {
    @Tag("property") @field:Tag("field") @get:Tag("getter") internal val n: @Tag("type") AtomicInt = atomic(1)
    @Transient private val cache = atomic<@Tag("argument") String?>(null)
    @Deprecated("old") private val old = atomic(0L)
    @Suppress("DEPRECATION") @Tag("function") @Synchronized fun run() = "${n.incrementAndGet()} ${cache.getAndSet("c")} ${old.decrementAndGet()}"
}
fun main() {
    println(Tagged().run()); println(Tagged::class.java.getMethod("run").getAnnotation(Tag::class.java).name)
    println(java.lang.reflect.Modifier.isTransient(Tagged::class.java.getDeclaredField("cache").modifiers))
}
