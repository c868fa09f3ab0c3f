package core

import org.junit.Assert.assertEquals
import org.junit.Assert.assertTrue
import org.junit.Test

class CounterTest {
    @Test
    fun seesInternalAtomicsAndTraces() {
        val counter = Counter()
        counter.count.value = 41
        assertEquals(42, counter.next())
        assertEquals(1, Resetter.reset(counter))
        assertTrue("next" in counter.trace.toString())
    }
}
