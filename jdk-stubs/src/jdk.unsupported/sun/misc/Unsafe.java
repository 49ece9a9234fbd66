package sun.misc;

import hb.Engine;
import hb.FieldAccessor;
import hb.Mirror;
import hb.PerCall;
import hb.Reflect;
import java.lang.reflect.Field;

/** The analyzer writes the methods that take an object and an offset, on top of {@code Object.hb$locate}. */
public final class Unsafe {
    private static final Unsafe theUnsafe = new Unsafe();

    private Unsafe() {}

    public static Unsafe getUnsafe() {
        if (Engine.anyBoolean()) {
            throw new SecurityException();
        }
        return theUnsafe;
    }

    @PerCall
    public long objectFieldOffset(Field field) {
        return (Object) field instanceof FieldAccessor accessor ? accessor.offset() : Engine.anyLong();
    }

    @PerCall
    public long staticFieldOffset(Field field) {
        return objectFieldOffset(field);
    }

    @PerCall
    public Object staticFieldBase(Field field) {
        return field;
    }

    @PerCall
    public Object allocateInstance(Class<?> type) throws InstantiationException {
        if (Engine.anyBoolean()) {
            throw new InstantiationException();
        }
        return Reflect.mirror(type).allocate();
    }

    public void park(boolean isAbsolute, long time) {
        Engine.pause();
    }

    @PerCall
    public void throwException(Throwable exception) {
        Unsafe.<RuntimeException>throwUnchecked(exception);
    }

    @SuppressWarnings("unchecked")
    private static <T extends Throwable> void throwUnchecked(Throwable exception) throws T {
        throw (T) exception;
    }
}
