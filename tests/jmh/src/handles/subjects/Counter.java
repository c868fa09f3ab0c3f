package subjects;

import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;

public final class Counter {
    private static final VarHandle COUNT = Handles.find(MethodHandles.lookup(), "count", long.class);
    private volatile long count;

    public long next() {
        return (long) COUNT.getAndAdd(this, 1L) + 1;
    }
}
