package dev.atomicfud.launcher;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;

import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class JsonReaderTest {
    private static final String SAMPLE =
            "{ \"text\": \"é\\\"\\\\\\n\\u0001\",\n\"list\": [true, false, null, -1.5e2, []], \"empty\": {}}";

    @Test
    void readsEveryKindOfValue() {
        JsonObject json = JsonReader.read(SAMPLE + "\n");
        assertEquals("é\"\\\n\1", json.required("text", String.class));
        assertEquals(Arrays.asList(true, false, null, -150.0, List.of()), json.required("list", List.class));
    }

    @Test
    void refusesTextThatIsCutAnywhere() {
        for (int length = 0; length < SAMPLE.length(); length++) {
            String cut = SAMPLE.substring(0, length);
            assertThrows(IllegalArgumentException.class, () -> JsonReader.read(cut), cut);
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {"[]", "{} {}", "{\"a\":}", "{\"a\":1,}", "{\"a\":--}", "{\"a\":\"\\x\"}"})
    void refusesWhatIsNotOneObject(String text) {
        assertThrows(IllegalArgumentException.class, () -> JsonReader.read(text));
    }
}
