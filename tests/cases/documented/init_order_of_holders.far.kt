package init_order_of_holders.far

import kotlinx.atomicfu.*
import init_order_of_holders.say

private val before = say("far: before")
internal val distant = atomic(say("far: distant"))
private val after = say("far: after")
