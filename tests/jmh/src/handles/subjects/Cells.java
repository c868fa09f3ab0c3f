package subjects;

import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;

public final class Cells {
    private static final VarHandle CELL = MethodHandles.arrayElementVarHandle(int[].class);
    private final int[] cells = new int[4096];

    public int add(int index) {
        return (int) CELL.getAndAdd(cells, index, 1) + 1;
    }
}
