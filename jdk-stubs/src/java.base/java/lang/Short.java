package java.lang;

public final class Short extends Number implements Comparable<Short> {
    public static final short MAX_VALUE = 0x7fff;

    private final short value;

    public Short(short value) {
        this.value = value;
    }

    public static Short valueOf(short value) {
        return new Short(value);
    }

    public short shortValue() { return value; }
    public int intValue() { return value; }
    public long longValue() { return value; }
    public float floatValue() { return value; }
    public double doubleValue() { return value; }

    public native int compareTo(Short other);
}
