package measured;

import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.State;
import subjects.Cells;
import subjects.Counter;
import subjects.Node;
import subjects.Stack;
import subjects.Task;

/** Compiled once. The class path of a run decides whose subjects these are. */
@State(Scope.Thread)
public class Operations {
    private final Counter counter = new Counter();
    private final Stack stack = new Stack();
    private final Node node = new Node();
    private final Cells cells = new Cells();
    private int index;

    @Benchmark
    public long counter() {
        return counter.next();
    }

    @Benchmark
    public Node stack() {
        stack.push(node);
        return stack.pop();
    }

    @Benchmark
    public int array() {
        index = (index + 67) & 4095;
        return cells.add(index);
    }

    @Benchmark
    public Task allocation() {
        return new Task();
    }
}
