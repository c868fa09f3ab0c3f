package dev.atomicfud.launcher;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** Typed access to an object's members. One that is missing or of another type is an IllegalArgumentException. */
final class JsonObject {
    private final Map<String, Object> members;

    JsonObject(Map<String, Object> members) {
        this.members = members;
    }

    <T> Optional<T> optional(String name, Class<T> type) {
        return Optional.ofNullable(members.get(name)).map(value -> cast(name, value, type));
    }

    <T> T required(String name, Class<T> type) {
        return cast(name, members.get(name), type);
    }

    List<JsonObject> objects(String name) {
        List<JsonObject> objects = new ArrayList<>();
        for (Object element : required(name, List.class)) {
            objects.add(cast(name, element, JsonObject.class));
        }
        return objects;
    }

    private static <T> T cast(String name, Object value, Class<T> type) {
        if (!type.isInstance(value)) {
            throw new IllegalArgumentException("`" + name + "` is not a " + type.getSimpleName());
        }
        return type.cast(value);
    }
}
