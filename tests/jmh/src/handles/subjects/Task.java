package subjects;

import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;

public final class Task {
    private static final VarHandle STATE = Handles.find(MethodHandles.lookup(), "state", int.class);
    private static final VarHandle IS_DONE = Handles.find(MethodHandles.lookup(), "isDone", boolean.class);
    private static final VarHandle RESULT = Handles.find(MethodHandles.lookup(), "result", Object.class);
    private volatile int state;
    private volatile boolean isDone;
    private volatile Object result;

    public boolean finish(Object value) {
        return STATE.compareAndSet(this, 0, 1)
                && RESULT.compareAndSet(this, (Object) null, value)
                && IS_DONE.compareAndSet(this, false, true);
    }
}
