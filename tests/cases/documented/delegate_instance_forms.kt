// Two delegates share an atomic, and delegates have private setters, override properties and serve inner classes.
package delegate_instance_forms

import kotlinx.atomicfu.*

interface Named { val name: String; var size: Long }
open class File : Named {
    private val _name = atomic("a")
    override val name by _name
    var title by _name
        private set
    override var size by atomic(1L)
    private val _open = atomic(false)
    private var open by _open
    inner class Writer { fun write(): Boolean { open = true; size++; title += "*"; return _open.getAndSet(false) } }
    fun isOpen(): () -> Boolean = { open }
}
class Log : File() { override var size: Long get() = super.size * 10; set(value) { super.size = value / 10 } }
fun main() { for (f in listOf(File(), Log())) println(listOf(f.Writer().write(), f.name, f.title, f.size, f.isOpen()())) }
