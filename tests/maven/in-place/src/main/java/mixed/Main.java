package mixed;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import staged.Tickets;

public final class Main {
    static final long WEIGHT = 5;

    public static void main(String[] arguments) throws IOException {
        byte[] greeting = Main.class.getResourceAsStream("greeting.txt").readAllBytes();
        System.out.println(new String(greeting, StandardCharsets.UTF_8).strip());
        System.out.println("ticket " + new Tickets().next() + handle(Tickets.class));
        System.out.println("total " + new Total().add(new Tickets()) + handle(Total.class));
        System.out.println("entered " + new Gate().enter() + handle(Gate.class));
    }

    /** Shows which form of the class the JVM has loaded. */
    private static String handle(Class<?> type) {
        return Arrays.stream(type.getDeclaredFields())
                .filter(field -> field.getName().endsWith("$FU"))
                .map(field -> " by " + field.getType().getSimpleName())
                .findFirst()
                .orElse("");
    }
}
