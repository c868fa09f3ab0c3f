package subjects;

import java.util.concurrent.atomic.AtomicIntegerArray;

public final class Cells {
    private final AtomicIntegerArray cells = new AtomicIntegerArray(4096);

    public int add(int index) {
        return cells.incrementAndGet(index);
    }
}
