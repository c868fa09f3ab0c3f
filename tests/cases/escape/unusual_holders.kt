// Boxes in places that few programs put them: annotations, reified types, bridges, enums, SAMs and JDK collections.
// boxes: Bounded.t E.n Ex.n Impl.n Over.a Over.b Over.late Row.raw Wrapped.raw
package unusual_holders

import kotlinx.atomicfu.*
import kotlinx.atomicfu.locks.*
import kotlin.reflect.*
import kotlin.reflect.full.*
import kotlin.coroutines.*

typealias Count = AtomicInt
typealias Refs<T> = AtomicArray<T>
@JvmInline value class Wrapped(val raw: AtomicLong) { fun next() = raw.incrementAndGet() }
@JvmInline value class Row(val raw: AtomicIntArray) { operator fun get(i: Int) = raw[i] }
fun use(w: Wrapped?, r: Row) = "${w?.next()} ${r[1].addAndGet(2)} $w"
@Retention(AnnotationRetention.RUNTIME) annotation class Of(val type: KClass<*>, vararg val more: KClass<*>)
@Of(AtomicInt::class, AtomicIntArray::class) class Marked
fun sum(vararg all: Count) = all.sumOf { it.value }
inline fun <reified T> isA(x: Any?) = x is T
inline fun <reified T> arr(x: T) = arrayOf(x, x)
fun interface Sam<T> { fun run(a: AtomicRef<T>): AtomicRef<T> }
interface Source<T> { fun get(): T; val all: List<T> get() = listOf(get()) }
class Impl : Source<AtomicInt> { private val n = atomic(4); override fun get() = n }
class By(s: Source<AtomicInt>) : Source<AtomicInt> by s
class Bounded<T : AtomicRef<*>>(val t: T) { fun v() = t.value }
enum class E(val n: AtomicInt = atomic(1)) { A { override fun f() = n.incrementAndGet() }, B(atomic(5)); open fun f() = n.value }
class Lazily { val n by lazy { atomic(3L) }; val m: Refs<String?> by lazy { atomicArrayOfNulls(2) } }
class Over @JvmOverloads constructor(val a: AtomicInt = atomic(1), @JvmField val b: AtomicBoolean = atomic(true)) {
    companion object { @JvmStatic fun make() = atomic(9); @JvmField val shared = atomic("s"); lateinit var late: AtomicLongArray }
}
suspend fun give(a: AtomicInt): AtomicInt { suspendCoroutine<Unit> { it.resume(Unit) }; a += 1; return a }
tailrec fun down(a: AtomicInt, b: AtomicInt): Int = if (a.decrementAndGet() <= 0) b.value else down(b, a)
operator fun AtomicInt.component1() = value
operator fun AtomicInt.compareTo(o: AtomicInt) = value.compareTo(o.value)
val AtomicRef<String>.length get() = value.length
var AtomicInt.twice: Int get() = value * 2; set(v) { value = v / 2 }
class Ex(val n: AtomicInt) : RuntimeException("n=$n")
fun lockIt(l: ReentrantLock, o: SynchronizedObject, a: AtomicInt) = l.withLock { synchronized(o) { a.incrementAndGet() } }
class Grid { val rows = Array(2) { AtomicIntArray(2) }; val nested = atomic(atomic(1)); val refs = atomicArrayOfNulls<AtomicLong>(1) }

fun show(name: String, f: () -> Any?) = println(name + " " + try { f() } catch (e: Throwable) { e.javaClass })
fun main() {
    show("value") { use(Wrapped(atomic(1L)), Row(AtomicIntArray(2))) + listOf(Wrapped(atomic(2L)))[0].next() }
    show("ann") { Marked::class.findAnnotation<Of>()!!.let { listOf(it.type.isInstance(atomic(1)), it.more[0].isInstance(AtomicIntArray(1))) } }
    show("vararg") { sum(atomic(1), *arrayOf(atomic(2), atomic(3))) }
    show("reified") { listOf(isA<AtomicInt>(atomic(1)), isA<AtomicLong>(atomic(1)), isA<AtomicBooleanArray>(AtomicBooleanArray(1)), arr(atomic(1)).size, arr(AtomicLongArray(3))[1].size) }
    show("typeOf") { typeOf<List<AtomicRef<String>>>().arguments[0].type!!.arguments.size }
    show("typeOf2") { "${typeOf<AtomicIntArray>().isMarkedNullable} ${typeOf<AtomicLongArray?>().isMarkedNullable} " + typeOf<AtomicArray<String>>().arguments.size }
    show("sam") { Sam<String> { it.apply { value += "x" } }.run(atomic("a")) }
    show("bridge") { By(Impl()).all[0].incrementAndGet() }
    show("bound") { Bounded(atomic("q")).v() }
    show("enum") { E.values().map { it.f() } }
    show("lazy") { Lazily().run { m[1].value = "z"; "${n.addAndGet(2)} ${m[1]} ${m.size}" } }
    show("over") { "${Over().a} ${Over(Over.make()).b} ${Over.shared.getAndSet("t")}" }
    show("late") { Over.late.size }
    show("suspend") { var r: Any? = null; suspend { give(give(atomic(1))) }.startCoroutine(Continuation(EmptyCoroutineContext) { r = it.getOrThrow() }); r }
    show("tailrec") { down(atomic(3), atomic(7)) }
    show("ops") { val (v) = atomic(2); val x = atomic(4); x.twice += 2; "$v ${atomic(1) < x} ${atomic("abc").length} ${x::twice.get()} ${AtomicInt::value.get(x)} ${x::value.also { it.set(8) }.name} $x" }
    show("throw") { try { throw Ex(atomic(2)) } catch (e: Ex) { e.message + e.n.incrementAndGet() } }
    show("lock") { lockIt(reentrantLock(), SynchronizedObject(), atomic(1)) }
    show("grid") { Grid().run { rows[1][1] += 3; refs[0].value = atomic(4L); "${rows[1][1]} ${nested.value.incrementAndGet()} $nested ${refs[0].value!!.value}" } }
    show("when") { listOf<Any>(atomic(1), atomic(true), atomic("s"), atomic(2L), "x").map { when (it) { is AtomicInt -> it.value; is AtomicBoolean -> it.value; is AtomicRef<*> -> it.value; else -> (it as? AtomicLong)?.value } } }
    show("cast") { (atomic(1) as Any as AtomicLong).value }
    show("map") { val k = atomic(1); mutableMapOf(k to 1).also { k.incrementAndGet() }.run { "${get(k)} ${get(atomic(2))} $this" } }
    show("seq") { val n = atomic(0); sequence { while (n.value < 3) yield(n.getAndIncrement()) }.toList() }
    show("local") { val n = atomic(0); fun up(by: Int = n.value + 1) = n.addAndGet(by)
        class L { fun f() = up() + n.value }
        up(); L().f() + object { fun get() = n }.get().value }
    show("varcap") { var n = atomic(0); val f = { n = atomic(n.value + 5) }; f(); f(); n.value }
    show("ctor") { listOf(1, 2).map(::AtomicIntArray).map(AtomicIntArray::size).toString() + listOf(1, 2).map<Int, AtomicInt>(::atomic) }
    show("result") { runCatching { atomic(1) }.map { it.incrementAndGet() }.getOrNull() }
    show("threadlocal") { ThreadLocal.withInitial { atomic(0L) }.get().incrementAndGet() }
    show("chm") { java.util.concurrent.ConcurrentHashMap<String, AtomicInt>().run { computeIfAbsent("a") { atomic(0) }.incrementAndGet(); values.stream().mapToInt(AtomicInt::incrementAndGet).sum() } }
    show("reflect") { listOf(Over::class.primaryConstructor!!.callBy(emptyMap()).a.value, Wrapped::class.memberProperties.size, ::use.parameters.size, ::sum.call(arrayOf(atomic(2))), ::use.call(null, Row(AtomicIntArray(2)))) }
}
