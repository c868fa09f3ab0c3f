package mixed

import org.junit.Assert.assertEquals
import org.junit.Test

class GaugeTest {
    @Test
    fun seesAnInternalAtomic() {
        val gauge = Gauge()
        gauge.level.value = 40
        assertEquals(42, gauge.raise())
    }
}
