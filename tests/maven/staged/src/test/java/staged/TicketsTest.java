package staged;

import static org.junit.jupiter.api.Assertions.assertEquals;

import org.junit.jupiter.api.Test;

class TicketsTest {
    @Test
    void runsOnTheClassesThatThisExecutionAskedFor() throws NoSuchFieldException {
        Class<?> type = Tickets.class.getDeclaredField("last").getType();
        assertEquals(System.getProperty("field.type", "int"), type.getName());
        assertEquals(1, new Tickets().next());
    }
}
