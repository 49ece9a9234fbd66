package java.util;

import hb.collection.Failures;
import java.util.function.Supplier;

public final class Objects {
    private Objects() {}

    public static boolean equals(Object a, Object b) { return a == b || a != null && a.equals(b); }

    public static boolean deepEquals(Object a, Object b) {
        return Arrays.deepEquals(new Object[] {a}, new Object[] {b});
    }

    public static int hashCode(Object object) { return object == null ? 0 : object.hashCode(); }

    public static int hash(Object... parts) { return Arrays.hashCode(parts); }

    public static String toString(Object object) { return object == null ? "null" : object.toString(); }

    public static String toString(Object object, String fallback) {
        return object == null ? fallback : object.toString();
    }

    public static <T> int compare(T a, T b, Comparator<? super T> order) { return a == b ? 0 : order.compare(a, b); }

    public static boolean isNull(Object object) { return object == null; }

    public static boolean nonNull(Object object) { return object != null; }

    public static <T> T requireNonNull(T object) {
        if (object == null) throw Failures.NULL;
        return object;
    }

    public static <T> T requireNonNull(T object, String message) {
        if (object == null) throw Failures.NULL;
        return object;
    }

    public static <T> T requireNonNull(T object, Supplier<String> message) {
        if (object != null) return object;
        if (message != null) message.get();
        throw Failures.NULL;
    }

    public static <T> T requireNonNullElse(T object, T fallback) {
        return object != null ? object : requireNonNull(fallback);
    }

    public static <T> T requireNonNullElseGet(T object, Supplier<? extends T> fallback) {
        return object != null ? object : requireNonNull(fallback.get());
    }

    public static int checkIndex(int index, int length) {
        if (index < 0 || index >= length) throw Failures.INDEX;
        return index;
    }

    public static int checkFromToIndex(int from, int to, int length) {
        if (from < 0 || from > to || to > length) throw Failures.INDEX;
        return from;
    }

    public static int checkFromIndexSize(int from, int size, int length) {
        if (from < 0 || size < 0 || length < 0 || size > length - from) throw Failures.INDEX;
        return from;
    }
}
