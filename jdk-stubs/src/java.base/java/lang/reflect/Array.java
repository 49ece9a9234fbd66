package java.lang.reflect;

import hb.Engine;
import hb.Mirror;
import hb.Placeholder;
import hb.Reflect;

public final class Array {
    private Array() {}

    public static Object newInstance(Class<?> component, int length) {
        return Reflect.mirror(component).newArray(length);
    }

    public static Object newInstance(Class<?> component, int... dimensions) {
        Placeholder placeholder = new Placeholder();
        return Placeholder.travels() ? placeholder : Mirror.unresolved(Reflect.castTypes(placeholder));
    }

    public static int getLength(Object array) {
        if (array instanceof Object[] a) return a.length;
        if (array instanceof boolean[] a) return a.length;
        if (array instanceof byte[] a) return a.length;
        if (array instanceof char[] a) return a.length;
        if (array instanceof short[] a) return a.length;
        if (array instanceof int[] a) return a.length;
        if (array instanceof long[] a) return a.length;
        if (array instanceof float[] a) return a.length;
        if (array instanceof double[] a) return a.length;
        throw refusal(array);
    }

    public static Object get(Object array, int index) {
        if (array instanceof Object[] a) return a[index];
        if (array instanceof boolean[] a) return a[index];
        if (array instanceof byte[] a) return a[index];
        if (array instanceof char[] a) return a[index];
        if (array instanceof short[] a) return a[index];
        if (array instanceof int[] a) return a[index];
        if (array instanceof long[] a) return a[index];
        if (array instanceof float[] a) return a[index];
        if (array instanceof double[] a) return a[index];
        throw refusal(array);
    }

    public static void set(Object array, int index, Object value) {
        if (Engine.anyBoolean()) throw refusal(array);
        else if (array instanceof Object[] a) a[index] = value;
        else if (array instanceof boolean[] a) a[index] = (Boolean) value;
        else if (array instanceof byte[] a) a[index] = number(value).byteValue();
        else if (array instanceof char[] a) a[index] = (Character) value;
        else if (array instanceof short[] a) a[index] = number(value).shortValue();
        else if (array instanceof int[] a) a[index] = number(value).intValue();
        else if (array instanceof long[] a) a[index] = number(value).longValue();
        else if (array instanceof float[] a) a[index] = number(value).floatValue();
        else if (array instanceof double[] a) a[index] = number(value).doubleValue();
        else throw refusal(array);
    }

    public static boolean getBoolean(Object array, int index) { return (Boolean) get(array, index); }
    public static byte getByte(Object array, int index) { return number(get(array, index)).byteValue(); }
    public static char getChar(Object array, int index) { return (Character) get(array, index); }
    public static short getShort(Object array, int index) { return number(get(array, index)).shortValue(); }
    public static int getInt(Object array, int index) { return number(get(array, index)).intValue(); }
    public static long getLong(Object array, int index) { return number(get(array, index)).longValue(); }
    public static float getFloat(Object array, int index) { return number(get(array, index)).floatValue(); }
    public static double getDouble(Object array, int index) { return number(get(array, index)).doubleValue(); }

    public static void setBoolean(Object array, int index, boolean value) { set(array, index, value); }
    public static void setByte(Object array, int index, byte value) { set(array, index, value); }
    public static void setChar(Object array, int index, char value) { set(array, index, value); }
    public static void setShort(Object array, int index, short value) { set(array, index, value); }
    public static void setInt(Object array, int index, int value) { set(array, index, value); }
    public static void setLong(Object array, int index, long value) { set(array, index, value); }
    public static void setFloat(Object array, int index, float value) { set(array, index, value); }
    public static void setDouble(Object array, int index, double value) { set(array, index, value); }

    private static Number number(Object box) {
        return box instanceof Character character ? Integer.valueOf(character) : (Number) box;
    }

    private static RuntimeException refusal(Object array) {
        return array == null ? new NullPointerException() : new IllegalArgumentException();
    }
}
