import java.io.IOException;
import java.lang.reflect.Method;

/** Runs upstream's transformer in one JVM, once for each byte of input, and prints the nanoseconds of each run. */
public final class WarmUpstream {
    private WarmUpstream() {}

    /** Takes the input, and the folder for the outputs. */
    public static void main(String[] arguments) throws IOException, ReflectiveOperationException {
        Method main = Class.forName("kotlinx.atomicfu.transformer.AtomicFUTransformerKt")
                .getMethod("main", String[].class);
        for (int run = 0; System.in.read() >= 0; run++) {
            Object command = new String[] {arguments[0], arguments[1] + "/" + run, "FU"};
            long start = System.nanoTime();
            main.invoke(null, command);
            System.out.println("measured " + (System.nanoTime() - start));
        }
    }
}
