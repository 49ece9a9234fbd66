package java.lang;

import hb.Engine;
import hb.PerCall;
import hb.Reflect;

/** Every loader sees the same classes. */
public abstract class ClassLoader {
    protected ClassLoader() {}

    public static native ClassLoader getSystemClassLoader();

    @PerCall
    public Class<?> loadClass(String name) throws ClassNotFoundException {
        return loadClass(name, false);
    }

    @PerCall
    protected Class<?> loadClass(String name, boolean resolve) throws ClassNotFoundException {
        return Engine.anyBoolean() ? Reflect.classNamed(name) : findClass(name);
    }

    protected Class<?> findClass(String name) throws ClassNotFoundException {
        throw new ClassNotFoundException();
    }
}
