package core;

/** Java code that uses one of Kotlin's atomics. */
public final class Resetter {
    private Resetter() {}

    public static int reset(Counter counter) {
        return counter.getResets().incrementAndGet();
    }
}
