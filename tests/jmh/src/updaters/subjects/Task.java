package subjects;

import java.util.concurrent.atomic.AtomicIntegerFieldUpdater;
import java.util.concurrent.atomic.AtomicReferenceFieldUpdater;

public final class Task {
    private static final AtomicIntegerFieldUpdater<Task> STATE =
            AtomicIntegerFieldUpdater.newUpdater(Task.class, "state");
    private static final AtomicIntegerFieldUpdater<Task> IS_DONE =
            AtomicIntegerFieldUpdater.newUpdater(Task.class, "isDone");
    private static final AtomicReferenceFieldUpdater<Task, Object> RESULT =
            AtomicReferenceFieldUpdater.newUpdater(Task.class, Object.class, "result");
    private volatile int state;
    private volatile int isDone;
    private volatile Object result;

    public boolean finish(Object value) {
        return STATE.compareAndSet(this, 0, 1)
                && RESULT.compareAndSet(this, null, value)
                && IS_DONE.compareAndSet(this, 0, 1);
    }
}
