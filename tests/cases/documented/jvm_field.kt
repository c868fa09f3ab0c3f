// With @JvmField there is no accessor: other classes and packages read the field, also through a subclass.
package jvm_field

import kotlinx.atomicfu.*
import jvm_field.model.*

class Special : Account()
fun main() {
    val account = Special()
    println(account.balance.addAndGet(2)); account.open.value = true; println(account.open.value)
    println(account.slots[1].incrementAndGet()); println(Account.made.incrementAndGet()); println(total.getAndSet("t"))
}
