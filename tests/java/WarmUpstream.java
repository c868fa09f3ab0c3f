import java.lang.reflect.Method;

/** Runs upstream's transformer again and again in one JVM, and prints the nanoseconds of each run. */
public final class WarmUpstream {
    private WarmUpstream() {}

    /** Takes the input, the folder for the outputs, and the number of runs. */
    public static void main(String[] arguments) throws ReflectiveOperationException {
        Method main = Class.forName("kotlinx.atomicfu.transformer.AtomicFUTransformerKt")
                .getMethod("main", String[].class);
        for (int run = 0; run < Integer.parseInt(arguments[2]); run++) {
            Object command = new String[] {arguments[0], arguments[1] + "/" + run, "FU"};
            long start = System.nanoTime();
            main.invoke(null, command);
            System.out.println("measured " + (System.nanoTime() - start));
        }
    }
}
