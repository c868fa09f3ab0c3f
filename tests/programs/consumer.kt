// A second module, compiled against the transformed case `exported_api` with no library in sight.
package consumer

import exported_api.*

class Savings : Account(java.util.concurrent.locks.ReentrantLock()) {
    fun addInterest() = deposit(balance / 10)
}

fun main() {
    val account = Savings()
    account.balance = 100
    account.frozen = !account.frozen
    Account.limit += 1
    motto = "save"
    val guard: Guard = newGuard()
    val monitor: Any = account.monitors.single()
    println(listOf(account.addInterest(), account.frozen, Account.limit, motto, created))
    println(listOf(account.locked { account.lock.describe() }, guard.isFair, synchronized(monitor) { account.holds(monitor) }))
}
