// Stores values through Store 5, whose source of truth counts their versions in an atomic.
package store

import kotlinx.coroutines.flow.*
import kotlinx.coroutines.runBlocking
import org.mobilenativefoundation.store.store5.*
import org.mobilenativefoundation.store.store5.impl.extensions.*

fun main() = runBlocking {
    val disk = MutableStateFlow(mapOf<Int, String>())
    var fetches = 0
    val truth = SourceOfTruth.of<Int, String, String>(
        reader = { key -> disk.map { it[key] } },
        writer = { key, value -> disk.update { it + (key to value) } },
    )
    val store = StoreBuilder.from(Fetcher.of { key: Int -> "value $key #${++fetches}" }, truth).build()
    check(store.get(1) == "value 1 #1" && store.get(1) == "value 1 #1" && store.fresh(1) == "value 1 #2")
    println(disk.value)
}
