package subjects;

import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;

final class Handles {
    private Handles() {}

    static VarHandle find(MethodHandles.Lookup owner, String field, Class<?> type) {
        try {
            return owner.findVarHandle(owner.lookupClass(), field, type);
        } catch (ReflectiveOperationException missing) {
            throw new ExceptionInInitializerError(missing);
        }
    }
}
