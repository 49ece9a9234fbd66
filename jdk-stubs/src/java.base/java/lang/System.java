package java.lang;

import hb.Engine;

/** The standard streams are left undeclared: the launcher sets them, so they hold unknown objects. */
public final class System {
    private System() {}

    /** No clock can be set more than a million years off. */
    public static long currentTimeMillis() { return Engine.anyLong() >> 8; }

    public static native long nanoTime();
    public static native int identityHashCode(Object object);
    public static native String getProperty(String key);

    /** The analyzer writes these three: each adds its argument to what the field may hold. */
    public static native void setIn(java.io.InputStream in);
    public static native void setOut(java.io.PrintStream out);
    public static native void setErr(java.io.PrintStream err);

    public static void exit(int status) { Runtime.getRuntime().exit(status); }

    public static String getProperty(String key, String fallback) {
        if (key == null || Engine.anyBoolean()) {
            getProperty(key);
            return fallback;
        }
        return Engine.anyString();
    }

    public static void arraycopy(Object source, int from, Object target, int to, int length) {
        if (source == null || target == null) {
            throw new NullPointerException();
        }
        if (from < 0 || to < 0 || length < 0) {
            throw new ArrayIndexOutOfBoundsException();
        }
        if (source instanceof Object[] s && target instanceof Object[] t) {
            for (int i = 0; i < length; i++) t[to + i] = s[from + i];
        } else if (source instanceof byte[] s && target instanceof byte[] t) {
            for (int i = 0; i < length; i++) t[to + i] = s[from + i];
        } else if (source instanceof char[] s && target instanceof char[] t) {
            for (int i = 0; i < length; i++) t[to + i] = s[from + i];
        } else if (source instanceof int[] s && target instanceof int[] t) {
            for (int i = 0; i < length; i++) t[to + i] = s[from + i];
        } else if (source instanceof long[] s && target instanceof long[] t) {
            for (int i = 0; i < length; i++) t[to + i] = s[from + i];
        } else if (source instanceof short[] s && target instanceof short[] t) {
            for (int i = 0; i < length; i++) t[to + i] = s[from + i];
        } else if (source instanceof boolean[] s && target instanceof boolean[] t) {
            for (int i = 0; i < length; i++) t[to + i] = s[from + i];
        } else if (source instanceof float[] s && target instanceof float[] t) {
            for (int i = 0; i < length; i++) t[to + i] = s[from + i];
        } else if (source instanceof double[] s && target instanceof double[] t) {
            for (int i = 0; i < length; i++) t[to + i] = s[from + i];
        } else {
            throw new ArrayStoreException();
        }
    }
}
