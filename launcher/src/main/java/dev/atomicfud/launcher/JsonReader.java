package dev.atomicfud.launcher;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** Reads the binary's JSON, so that no library has to join the build's class path. */
final class JsonReader {
    private static final String ESCAPES = "\"\\/bfnrt";
    private static final String ESCAPED = "\"\\/\b\f\n\r\t";

    private final String text;
    private int position;

    private JsonReader(String text) {
        this.text = text;
    }

    /** @throws IllegalArgumentException unless the text is one JSON object */
    static JsonObject read(String text) {
        JsonReader reader = new JsonReader(text);
        JsonObject object = reader.object();
        reader.skipSpace();
        if (reader.position < text.length()) {
            throw reader.expected("the end");
        }
        return object;
    }

    private Object value() {
        if (at("{")) {
            return object();
        } else if (at("[")) {
            return array();
        } else if (at("\"")) {
            return string();
        } else if (take("true")) {
            return true;
        } else if (take("false")) {
            return false;
        }
        return take("null") ? null : number();
    }

    private JsonObject object() {
        Map<String, Object> members = new HashMap<>();
        for (boolean more = opens("{", "}"); more; more = goesOn("}")) {
            String name = string();
            require(":");
            members.put(name, value());
        }
        return new JsonObject(members);
    }

    private List<Object> array() {
        List<Object> elements = new ArrayList<>();
        for (boolean more = opens("[", "]"); more; more = goesOn("]")) {
            elements.add(value());
        }
        return elements;
    }

    /** Whether a first item follows. */
    private boolean opens(String open, String close) {
        require(open);
        return !take(close);
    }

    /** Whether another item follows. */
    private boolean goesOn(String close) {
        if (take(",")) {
            return true;
        }
        require(close);
        return false;
    }

    private String string() {
        require("\"");
        StringBuilder string = new StringBuilder();
        for (char next = next(); next != '"'; next = next()) {
            string.append(next == '\\' ? escaped() : next);
        }
        return string.toString();
    }

    private char escaped() {
        char letter = next();
        if (letter == 'u') {
            return (char) Integer.parseInt(new String(new char[] {next(), next(), next(), next()}), 16);
        }
        int index = ESCAPES.indexOf(letter);
        if (index < 0) {
            throw expected("an escape");
        }
        return ESCAPED.charAt(index);
    }

    private Double number() {
        int start = position;
        skipAny("+-.0123456789eE");
        if (position == start) {
            throw expected("a value");
        }
        return Double.valueOf(text.substring(start, position));
    }

    private char next() {
        if (position == text.length()) {
            throw expected("more");
        }
        return text.charAt(position++);
    }

    private void require(String token) {
        if (!take(token)) {
            throw expected("`" + token + "`");
        }
    }

    private boolean take(String token) {
        boolean found = at(token);
        if (found) {
            position += token.length();
        }
        return found;
    }

    private boolean at(String token) {
        skipSpace();
        return text.startsWith(token, position);
    }

    private void skipSpace() {
        skipAny(" \t\r\n");
    }

    private void skipAny(String characters) {
        while (position < text.length() && characters.indexOf(text.charAt(position)) >= 0) {
            position++;
        }
    }

    private IllegalArgumentException expected(String what) {
        return new IllegalArgumentException("expected " + what + " at offset " + position);
    }
}
