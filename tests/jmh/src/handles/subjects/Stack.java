package subjects;

import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;

public final class Stack {
    private static final VarHandle TOP = Handles.find(MethodHandles.lookup(), "top", Node.class);
    private volatile Node top;

    public void push(Node node) {
        Node first;
        do {
            first = top;
            node.next = first;
        } while (!TOP.compareAndSet(this, first, node));
    }

    public Node pop() {
        Node first;
        do {
            first = top;
        } while (first != null && !TOP.compareAndSet(this, first, first.next));
        return first;
    }
}
