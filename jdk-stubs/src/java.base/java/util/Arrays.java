package java.util;

import static hb.Engine.anyBoolean;
import static hb.Engine.anyInt;
import static hb.Engine.anyString;

import hb.collection.ArrayView;
import hb.collection.Failures;
import hb.collection.Keys;
import hb.collection.Slots;
import java.lang.reflect.Array;
import java.util.function.BinaryOperator;
import java.util.function.DoubleBinaryOperator;
import java.util.function.IntBinaryOperator;
import java.util.function.IntConsumer;
import java.util.function.IntFunction;
import java.util.function.IntToDoubleFunction;
import java.util.function.IntToLongFunction;
import java.util.function.IntUnaryOperator;
import java.util.function.LongBinaryOperator;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import java.util.stream.Stream;

/** The methods that are left out only read or permute arrays of primitives, which their traits describe. */
public class Arrays {
    private Arrays() {}

    public static <T> List<T> asList(T... elements) { return new ArrayView<>(elements); }

    private static void checkRange(int length, int from, int to) {
        if (from > to) throw Failures.ILLEGAL_ARGUMENT;
        if (from < 0 || to > length) throw Failures.ARRAY_INDEX;
    }

    public static <T> T[] copyOf(T[] source, int length) {
        return copyInto((T[]) source.hb$newArray(length), source, 0);
    }

    public static <T> T[] copyOfRange(T[] source, int from, int to) {
        return copyInto((T[]) source.hb$newArray(rangeLength(source.length, from, to)), source, from);
    }

    public static <T, U> T[] copyOf(U[] source, int length, Class<? extends T[]> type) {
        return copyInto((T[]) Array.newInstance(type.getComponentType(), length), source, 0);
    }

    public static <T, U> T[] copyOfRange(U[] source, int from, int to, Class<? extends T[]> type) {
        return copyInto(
                (T[]) Array.newInstance(type.getComponentType(), rangeLength(source.length, from, to)), source, from);
    }

    private static <T> T[] copyInto(T[] copy, Object[] source, int from) {
        for (int i = 0; i < copy.length && from + i < source.length; i++) copy[i] = (T) source[from + i];
        return copy;
    }

    /** The range may reach past the end of the array, but not start there. */
    private static int rangeLength(int length, int from, int to) {
        if (from > to) throw Failures.ILLEGAL_ARGUMENT;
        if (from < 0 || from > length) throw Failures.ARRAY_INDEX;
        return to - from;
    }

    public static void sort(Object[] array) { sort(array, 0, array.length, null); }

    public static void sort(Object[] array, int from, int to) { sort(array, from, to, null); }

    public static <T> void sort(T[] array, Comparator<? super T> order) { sort(array, 0, array.length, order); }

    public static <T> void sort(T[] array, int from, int to, Comparator<? super T> order) {
        checkRange(array.length, from, to);
        while (from < to && anyBoolean()) {
            T moved = array[anyInt(from, to - 1)];
            Keys.compare(order, moved, array[anyInt(from, to - 1)]);
            array[anyInt(from, to - 1)] = moved;
        }
        if (anyBoolean()) throw Failures.ILLEGAL_ARGUMENT;
    }

    public static <T extends Comparable<? super T>> void parallelSort(T[] array) { parallelSort(array, null); }

    public static <T extends Comparable<? super T>> void parallelSort(T[] array, int from, int to) {
        parallelSort(array, from, to, null);
    }

    public static <T> void parallelSort(T[] array, Comparator<? super T> order) {
        parallelSort(array, 0, array.length, order);
    }

    public static <T> void parallelSort(T[] array, int from, int to, Comparator<? super T> order) {
        stream(array).parallel().sorted(order).forEach(element -> {});
        sort(array, from, to, order);
    }

    public static int binarySearch(Object[] array, Object key) {
        return binarySearch(array, 0, array.length, key, null);
    }

    public static int binarySearch(Object[] array, int from, int to, Object key) {
        return binarySearch(array, from, to, key, null);
    }

    public static <T> int binarySearch(T[] array, T key, Comparator<? super T> order) {
        return binarySearch(array, 0, array.length, key, order);
    }

    public static <T> int binarySearch(T[] array, int from, int to, T key, Comparator<? super T> order) {
        checkRange(array.length, from, to);
        while (from < to && anyBoolean()) Keys.compare(order, array[anyInt(from, to - 1)], key);
        return anyInt(-to - 1, to - 1);
    }

    public static boolean equals(Object[] a, Object[] b) {
        if (a == null || b == null) return a == b;
        while (anyBoolean()) Objects.equals(a[Slots.anyIndex(a.length)], b[Slots.anyIndex(b.length)]);
        return anyBoolean();
    }

    public static boolean deepEquals(Object[] a, Object[] b) {
        if (a == null || b == null) return a == b;
        while (anyBoolean()) Objects.equals(anyLeaf(a), anyLeaf(b));
        return anyBoolean();
    }

    public static int hashCode(Object[] array) {
        while (array != null && anyBoolean()) Objects.hashCode(array[Slots.anyIndex(array.length)]);
        return anyInt();
    }

    public static int deepHashCode(Object[] array) {
        while (array != null && anyBoolean()) Objects.hashCode(anyLeaf(array));
        return anyInt();
    }

    public static String toString(Object[] array) {
        while (array != null && anyBoolean()) Objects.toString(array[Slots.anyIndex(array.length)]);
        return anyString();
    }

    public static String deepToString(Object[] array) {
        while (array != null && anyBoolean()) Objects.toString(anyLeaf(array));
        return anyString();
    }

    private static Object anyLeaf(Object[] array) {
        Object leaf = array;
        while (leaf instanceof Object[] nested) leaf = nested[Slots.anyIndex(nested.length)];
        return leaf;
    }

    public static <T> Stream<T> stream(T[] array) { return new ArrayView<>(array).stream(); }

    public static <T> Spliterator<T> spliterator(T[] array) { return new ArrayView<>(array).spliterator(); }

    public static <T> Stream<T> stream(T[] array, int from, int to) {
        checkRange(array.length, from, to);
        return stream(array);
    }

    public static <T> void setAll(T[] array, IntFunction<? extends T> generator) {
        for (int i = 0; i < array.length; i++) array[i] = generator.apply(i);
    }

    public static <T> void parallelSetAll(T[] array, IntFunction<? extends T> generator) {
        IntStream.range(
                0, array.length).parallel().mapToObj(generator).forEachOrdered(new ArrayView<T>(array)::hb$replace);
    }

    /** Each index is visited once, in any thread. */
    private static void inParallel(int length, IntConsumer action) {
        IntStream.range(0, length).parallel().forEach(action);
    }

    public static void parallelSetAll(int[] array, IntUnaryOperator generator) {
        inParallel(array.length, i -> array[i] = generator.applyAsInt(i));
    }

    public static void parallelPrefix(int[] array, IntBinaryOperator operator) {
        parallelPrefix(array, 0, array.length, operator);
    }

    public static void parallelPrefix(int[] array, int from, int to, IntBinaryOperator operator) {
        checkRange(array.length, from, to);
        while (from < to && anyBoolean()) {
            int left = array[anyInt(from, to - 1)], right = array[anyInt(from, to - 1)];
            inParallel(to, i -> operator.applyAsInt(left, right));
            array[anyInt(from, to - 1)] = operator.applyAsInt(left, right);
        }
    }

    public static void parallelSetAll(long[] array, IntToLongFunction generator) {
        inParallel(array.length, i -> array[i] = generator.applyAsLong(i));
    }

    public static void parallelPrefix(long[] array, LongBinaryOperator operator) {
        parallelPrefix(array, 0, array.length, operator);
    }

    public static void parallelPrefix(long[] array, int from, int to, LongBinaryOperator operator) {
        checkRange(array.length, from, to);
        while (from < to && anyBoolean()) {
            long left = array[anyInt(from, to - 1)], right = array[anyInt(from, to - 1)];
            inParallel(to, i -> operator.applyAsLong(left, right));
            array[anyInt(from, to - 1)] = operator.applyAsLong(left, right);
        }
    }

    public static void parallelSetAll(double[] array, IntToDoubleFunction generator) {
        inParallel(array.length, i -> array[i] = generator.applyAsDouble(i));
    }

    public static void parallelPrefix(double[] array, DoubleBinaryOperator operator) {
        parallelPrefix(array, 0, array.length, operator);
    }

    public static void parallelPrefix(double[] array, int from, int to, DoubleBinaryOperator operator) {
        checkRange(array.length, from, to);
        while (from < to && anyBoolean()) {
            double left = array[anyInt(from, to - 1)], right = array[anyInt(from, to - 1)];
            inParallel(to, i -> operator.applyAsDouble(left, right));
            array[anyInt(from, to - 1)] = operator.applyAsDouble(left, right);
        }
    }

    public static <T> void parallelPrefix(T[] array, BinaryOperator<T> operator) {
        parallelPrefix(array, 0, array.length, operator);
    }

    public static <T> void parallelPrefix(T[] array, int from, int to, BinaryOperator<T> operator) {
        checkRange(array.length, from, to);
        while (from < to && anyBoolean()) {
            T left = array[anyInt(from, to - 1)], right = array[anyInt(from, to - 1)];
            inParallel(to, i -> operator.apply(left, right));
            array[anyInt(from, to - 1)] = operator.apply(left, right);
        }
    }

    public static IntStream stream(int[] array) { return stream(array, 0, array.length); }

    public static IntStream stream(int[] array, int from, int to) {
        checkRange(array.length, from, to);
        return IntStream.range(from, to).map(i -> array[i]);
    }

    public static void setAll(int[] array, IntUnaryOperator generator) {
        for (int i = 0; i < array.length; i++) array[i] = generator.applyAsInt(i);
    }

    public static LongStream stream(long[] array) { return stream(array, 0, array.length); }

    public static LongStream stream(long[] array, int from, int to) {
        checkRange(array.length, from, to);
        return IntStream.range(from, to).mapToLong(i -> array[i]);
    }

    public static void setAll(long[] array, IntToLongFunction generator) {
        for (int i = 0; i < array.length; i++) array[i] = generator.applyAsLong(i);
    }

    public static DoubleStream stream(double[] array) { return stream(array, 0, array.length); }

    public static DoubleStream stream(double[] array, int from, int to) {
        checkRange(array.length, from, to);
        return IntStream.range(from, to).mapToDouble(i -> array[i]);
    }

    public static void setAll(double[] array, IntToDoubleFunction generator) {
        for (int i = 0; i < array.length; i++) array[i] = generator.applyAsDouble(i);
    }

    public static void fill(Object[] array, Object value) { fill(array, 0, array.length, value); }

    public static void fill(Object[] array, int from, int to, Object value) {
        checkRange(array.length, from, to);
        for (int i = from; i < to; i++) array[i] = value;
    }

    public static void fill(boolean[] array, boolean value) { fill(array, 0, array.length, value); }

    public static void fill(boolean[] array, int from, int to, boolean value) {
        checkRange(array.length, from, to);
        for (int i = from; i < to; i++) array[i] = value;
    }

    public static void fill(byte[] array, byte value) { fill(array, 0, array.length, value); }

    public static void fill(byte[] array, int from, int to, byte value) {
        checkRange(array.length, from, to);
        for (int i = from; i < to; i++) array[i] = value;
    }

    public static void fill(char[] array, char value) { fill(array, 0, array.length, value); }

    public static void fill(char[] array, int from, int to, char value) {
        checkRange(array.length, from, to);
        for (int i = from; i < to; i++) array[i] = value;
    }

    public static void fill(short[] array, short value) { fill(array, 0, array.length, value); }

    public static void fill(short[] array, int from, int to, short value) {
        checkRange(array.length, from, to);
        for (int i = from; i < to; i++) array[i] = value;
    }

    public static void fill(int[] array, int value) { fill(array, 0, array.length, value); }

    public static void fill(int[] array, int from, int to, int value) {
        checkRange(array.length, from, to);
        for (int i = from; i < to; i++) array[i] = value;
    }

    public static void fill(long[] array, long value) { fill(array, 0, array.length, value); }

    public static void fill(long[] array, int from, int to, long value) {
        checkRange(array.length, from, to);
        for (int i = from; i < to; i++) array[i] = value;
    }

    public static void fill(float[] array, float value) { fill(array, 0, array.length, value); }

    public static void fill(float[] array, int from, int to, float value) {
        checkRange(array.length, from, to);
        for (int i = from; i < to; i++) array[i] = value;
    }

    public static void fill(double[] array, double value) { fill(array, 0, array.length, value); }

    public static void fill(double[] array, int from, int to, double value) {
        checkRange(array.length, from, to);
        for (int i = from; i < to; i++) array[i] = value;
    }

    public static boolean[] copyOf(boolean[] source, int length) { return copyInto(new boolean[length], source); }

    public static boolean[] copyOfRange(boolean[] source, int from, int to) {
        return copyInto(new boolean[rangeLength(source.length, from, to)], source);
    }

    private static boolean[] copyInto(boolean[] copy, boolean[] source) {
        for (int i = 0; i < copy.length && anyBoolean(); i++) copy[i] = source[Slots.anyIndex(source.length)];
        return copy;
    }

    public static byte[] copyOf(byte[] source, int length) { return copyInto(new byte[length], source); }

    public static byte[] copyOfRange(byte[] source, int from, int to) {
        return copyInto(new byte[rangeLength(source.length, from, to)], source);
    }

    private static byte[] copyInto(byte[] copy, byte[] source) {
        for (int i = 0; i < copy.length && anyBoolean(); i++) copy[i] = source[Slots.anyIndex(source.length)];
        return copy;
    }

    public static char[] copyOf(char[] source, int length) { return copyInto(new char[length], source); }

    public static char[] copyOfRange(char[] source, int from, int to) {
        return copyInto(new char[rangeLength(source.length, from, to)], source);
    }

    private static char[] copyInto(char[] copy, char[] source) {
        for (int i = 0; i < copy.length && anyBoolean(); i++) copy[i] = source[Slots.anyIndex(source.length)];
        return copy;
    }

    public static short[] copyOf(short[] source, int length) { return copyInto(new short[length], source); }

    public static short[] copyOfRange(short[] source, int from, int to) {
        return copyInto(new short[rangeLength(source.length, from, to)], source);
    }

    private static short[] copyInto(short[] copy, short[] source) {
        for (int i = 0; i < copy.length && anyBoolean(); i++) copy[i] = source[Slots.anyIndex(source.length)];
        return copy;
    }

    public static int[] copyOf(int[] source, int length) { return copyInto(new int[length], source); }

    public static int[] copyOfRange(int[] source, int from, int to) {
        return copyInto(new int[rangeLength(source.length, from, to)], source);
    }

    private static int[] copyInto(int[] copy, int[] source) {
        for (int i = 0; i < copy.length && anyBoolean(); i++) copy[i] = source[Slots.anyIndex(source.length)];
        return copy;
    }

    public static long[] copyOf(long[] source, int length) { return copyInto(new long[length], source); }

    public static long[] copyOfRange(long[] source, int from, int to) {
        return copyInto(new long[rangeLength(source.length, from, to)], source);
    }

    private static long[] copyInto(long[] copy, long[] source) {
        for (int i = 0; i < copy.length && anyBoolean(); i++) copy[i] = source[Slots.anyIndex(source.length)];
        return copy;
    }

    public static float[] copyOf(float[] source, int length) { return copyInto(new float[length], source); }

    public static float[] copyOfRange(float[] source, int from, int to) {
        return copyInto(new float[rangeLength(source.length, from, to)], source);
    }

    private static float[] copyInto(float[] copy, float[] source) {
        for (int i = 0; i < copy.length && anyBoolean(); i++) copy[i] = source[Slots.anyIndex(source.length)];
        return copy;
    }

    public static double[] copyOf(double[] source, int length) { return copyInto(new double[length], source); }

    public static double[] copyOfRange(double[] source, int from, int to) {
        return copyInto(new double[rangeLength(source.length, from, to)], source);
    }

    private static double[] copyInto(double[] copy, double[] source) {
        for (int i = 0; i < copy.length && anyBoolean(); i++) copy[i] = source[Slots.anyIndex(source.length)];
        return copy;
    }
}
