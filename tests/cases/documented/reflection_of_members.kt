// kotlin-reflect resolves every function, constructor, supertype and delegated property that the metadata lists.
package reflection_of_members

import kotlinx.atomicfu.*
import kotlin.reflect.*
import kotlin.reflect.full.*
import kotlin.reflect.jvm.*
import kotlinx.atomicfu.locks.*

open class Account(val lock: ReentrantLock) : SynchronizedObject() {
    constructor(monitor: SynchronizedObject, vararg more: ReentrantLock) : this(more[0])
    private val trace = Trace()
    private val _balance = atomic(1L, trace)
    internal val slots = AtomicIntArray(1)
    var balance by _balance
    var owner by atomic("o")
    val lazily by lazy { 3 }
    private inline fun AtomicLong.twice(then: () -> Unit) = update { then(); it * 2 }
    private inline val AtomicLong.half get() = value / 2
    fun grow(guards: Map<String, ReentrantLock>): SynchronizedObject { _balance.twice { _balance.half }; return guards }
    fun <T : ReentrantLock> pick(first: T) = first
    companion object { private val made = atomic(0); var limit by atomic(9); fun make() = made.incrementAndGet() }
}
class Savings : Account(reentrantLock()) { private val rate = atomic(2) }
fun describe(type: KClass<*>, instance: Any) {
    println(type.supertypes.map { it.jvmErasure.qualifiedName })
    for (member in type.members + type.constructors) {
        (member.parameters.map { it.type } + member.returnType + member.typeParameters.flatMap { it.upperBounds }).forEach { it.jvmErasure }
        member.toString(); member.annotations
        if (member is KFunction) check(member.javaMethod != null || member.javaConstructor != null) { member }
        if (member is KProperty) check(member.javaField != null || member.javaGetter != null) { member }
    }
    val visible = (type.members + type.constructors).filter { it.visibility == KVisibility.PUBLIC }
    println(visible.map { m -> m.name + m.parameters.map { it.type.jvmErasure.simpleName } + m.returnType.jvmErasure.simpleName }.sorted())
    println(visible.filterIsInstance<KProperty<*>>().filter { it.name != "lock" }.map { "${it.name}=${it.call(instance)}" }.sorted())
}
fun main() {
    val account = Account::class.primaryConstructor!!.call(reentrantLock())
    Account::balance.setter.call(account, 5L); Account::owner.setter.call(account, "p"); Account::grow.call(account, emptyMap<String, ReentrantLock>())
    describe(Account::class, account); describe(Savings::class, Savings()); describe(Account.Companion::class, Account)
    println(Account::lazily.apply { isAccessible = true }.getDelegate(account) is Lazy<*>)
}
