// Parking has no counterpart that the rewrite could call.
// requires: atomicfu 0.31.0
@file:OptIn(ExperimentalThreadBlockingApi::class)
package parking_support

import kotlinx.atomicfu.*
import kotlin.time.Duration
import kotlinx.atomicfu.locks.*

fun main() {
    ParkingSupport.park(Duration.ZERO) // error: needs-library
    println("awake")
}
