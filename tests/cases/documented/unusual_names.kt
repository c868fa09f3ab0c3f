// Names and strings outside ASCII, which class files hold in modified UTF-8.
package unusual_names

import kotlinx.atomicfu.*

class Names {
    private val `größe` = atomic(1)
    private val `two words` = atomic("\u0000")
    private val 数 = atomic(2L)
    fun run() = "${`größe`.incrementAndGet()} ${`two words`.updateAndGet { it + "\uD83D\uDE00" }.length} ${数.addAndGet(2)}"
}
fun main() = println(Names().run())
