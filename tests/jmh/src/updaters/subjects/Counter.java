package subjects;

import java.util.concurrent.atomic.AtomicLongFieldUpdater;

public final class Counter {
    private static final AtomicLongFieldUpdater<Counter> COUNT =
            AtomicLongFieldUpdater.newUpdater(Counter.class, "count");
    private volatile long count;

    public long next() {
        return COUNT.incrementAndGet(this);
    }
}
