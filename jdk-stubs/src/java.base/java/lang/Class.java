package java.lang;

import hb.Engine;
import hb.PerCall;
import hb.Reflect;
import java.lang.reflect.Constructor;
import java.lang.reflect.Field;
import java.lang.reflect.Method;

/** A look-up ignores access and the types of parameters, and finds inherited members too. It may always fail. */
@SuppressWarnings("unchecked")
public final class Class<T> {
    private static final int MAX_MEMBERS = 0xffff;

    private Class() {}

    public native String getName();
    public native boolean isInstance(Object object);

    public static Class<?> forName(String name) throws ClassNotFoundException {
        return forName(name, true, null);
    }

    public static Class<?> forName(String name, boolean initialize, ClassLoader loader) throws ClassNotFoundException {
        if (Engine.anyBoolean()) {
            throw new ClassNotFoundException();
        }
        Class<?> found = Reflect.classNamed(name);
        if (initialize) {
            Reflect.mirror(found).initialize();
        }
        return found;
    }

    @PerCall
    public T newInstance() throws InstantiationException, IllegalAccessException {
        if (Engine.anyBoolean()) {
            throw new InstantiationException();
        }
        if (Engine.anyBoolean()) {
            throw new IllegalAccessException();
        }
        return (T) Reflect.mirror(this).instantiate();
    }

    @PerCall
    public T cast(Object object) {
        if (object != null && Engine.anyBoolean()) {
            throw new ClassCastException();
        }
        return (T) object;
    }

    public <U> Class<? extends U> asSubclass(Class<U> type) {
        if (Engine.anyBoolean()) {
            throw new ClassCastException();
        }
        return (Class<? extends U>) this;
    }

    public Class<? super T> getSuperclass() { return (Class<? super T>) Reflect.mirror(this).superclass(); }
    public Class<?> getComponentType() { return Reflect.mirror(this).componentType(); }
    public Class<?> componentType() { return getComponentType(); }
    public T[] getEnumConstants() { return (T[]) Reflect.mirror(this).enumConstants(); }

    @PerCall
    public Field getDeclaredField(String name) throws NoSuchFieldException {
        if (Engine.anyBoolean()) {
            throw new NoSuchFieldException();
        }
        return Reflect.members(this, name, Field.class);
    }

    @PerCall
    public Field getField(String name) throws NoSuchFieldException {
        return getDeclaredField(name);
    }

    @PerCall
    public Field[] getDeclaredFields() {
        Field[] all = new Field[Engine.anyInt(0, MAX_MEMBERS)];
        for (int i = 0; i < all.length; i++) {
            all[i] = Reflect.members(this, Engine.anyString(), Field.class);
        }
        Engine.filled(all);
        return all;
    }

    @PerCall
    public Field[] getFields() {
        return getDeclaredFields();
    }

    @PerCall
    public Method getDeclaredMethod(String name, Class<?>... parameters) throws NoSuchMethodException {
        if (Engine.anyBoolean()) {
            throw new NoSuchMethodException();
        }
        return Reflect.members(this, name, Method.class);
    }

    @PerCall
    public Method getMethod(String name, Class<?>... parameters) throws NoSuchMethodException {
        return getDeclaredMethod(name, parameters);
    }

    @PerCall
    public Method[] getDeclaredMethods() {
        Method[] all = new Method[Engine.anyInt(0, MAX_MEMBERS)];
        for (int i = 0; i < all.length; i++) {
            all[i] = Reflect.members(this, Engine.anyString(), Method.class);
        }
        Engine.filled(all);
        return all;
    }

    @PerCall
    public Method[] getMethods() {
        return getDeclaredMethods();
    }

    @PerCall
    public Constructor<T> getDeclaredConstructor(Class<?>... parameters) throws NoSuchMethodException {
        if (Engine.anyBoolean()) {
            throw new NoSuchMethodException();
        }
        return Reflect.members(this, "<init>", Constructor.class);
    }

    @PerCall
    public Constructor<T> getConstructor(Class<?>... parameters) throws NoSuchMethodException {
        return getDeclaredConstructor(parameters);
    }

    @PerCall
    public Constructor<?>[] getDeclaredConstructors() {
        Constructor<?>[] all = new Constructor<?>[Engine.anyInt(0, MAX_MEMBERS)];
        for (int i = 0; i < all.length; i++) {
            all[i] = Reflect.members(this, "<init>", Constructor.class);
        }
        Engine.filled(all);
        return all;
    }

    @PerCall
    public Constructor<?>[] getConstructors() {
        return getDeclaredConstructors();
    }
}
