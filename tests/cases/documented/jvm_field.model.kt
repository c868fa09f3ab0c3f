package jvm_field.model

import kotlinx.atomicfu.*

@JvmField internal val total = atomic("")
open class Account {
    @JvmField internal val balance = atomic(1)
    @JvmField internal val open = atomic(false)
    @JvmField internal val slots = AtomicLongArray(2)
    companion object { @JvmField internal val made = atomic(0L) }
}
