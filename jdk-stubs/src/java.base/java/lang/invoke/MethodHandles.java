package java.lang.invoke;

import hb.Engine;
import hb.PerCall;
import hb.Reflect;
import java.lang.reflect.Field;
import java.lang.reflect.Method;

public class MethodHandles {
    private MethodHandles() {}

    public static Lookup lookup() { return new Lookup(); }
    public static Lookup publicLookup() { return new Lookup(); }

    public static Lookup privateLookupIn(Class<?> target, Lookup caller) throws IllegalAccessException {
        mayRefuse();
        return caller;
    }

    public static VarHandle arrayElementVarHandle(Class<?> array) {
        return Reflect.members(array, Engine.anyString(), VarHandle.class);
    }

    static void mayRefuse() throws IllegalAccessException {
        if (Engine.anyBoolean()) {
            throw new IllegalAccessException();
        }
    }

    /** It has access to everything, and ignores the types of members. */
    public static final class Lookup {
        Lookup() {}

        public Lookup in(Class<?> target) { return this; }

        @PerCall
        public VarHandle findVarHandle(Class<?> owner, String name, Class<?> type)
                throws NoSuchFieldException, IllegalAccessException {
            mayRefuse();
            if (Engine.anyBoolean()) {
                throw new NoSuchFieldException();
            }
            return Reflect.members(owner, name, VarHandle.class);
        }

        @PerCall
        public VarHandle findStaticVarHandle(Class<?> owner, String name, Class<?> type)
                throws NoSuchFieldException, IllegalAccessException {
            return findVarHandle(owner, name, type);
        }

        @PerCall
        public VarHandle unreflectVarHandle(Field field) throws IllegalAccessException {
            mayRefuse();
            return Reflect.members(field.getDeclaringClass(), field.getName(), VarHandle.class);
        }

        @PerCall
        public MethodHandle findVirtual(Class<?> owner, String name, MethodType type)
                throws NoSuchMethodException, IllegalAccessException {
            mayRefuse();
            if (Engine.anyBoolean()) {
                throw new NoSuchMethodException();
            }
            return Reflect.members(owner, name, MethodHandle.class);
        }

        @PerCall
        public MethodHandle findStatic(Class<?> owner, String name, MethodType type)
                throws NoSuchMethodException, IllegalAccessException {
            return findVirtual(owner, name, type);
        }

        @PerCall
        public MethodHandle findConstructor(Class<?> owner, MethodType type)
                throws NoSuchMethodException, IllegalAccessException {
            return findVirtual(owner, "<init>", type);
        }

        @PerCall
        public MethodHandle unreflect(Method method) throws IllegalAccessException {
            mayRefuse();
            return Reflect.members(method.getDeclaringClass(), method.getName(), MethodHandle.class);
        }
    }
}
