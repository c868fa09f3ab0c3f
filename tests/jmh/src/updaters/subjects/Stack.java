package subjects;

import java.util.concurrent.atomic.AtomicReferenceFieldUpdater;

public final class Stack {
    private static final AtomicReferenceFieldUpdater<Stack, Node> TOP =
            AtomicReferenceFieldUpdater.newUpdater(Stack.class, Node.class, "top");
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
