import java.lang.reflect.InvocationTargetException;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.function.IntToLongFunction;
import java.util.function.LongBinaryOperator;
import java.util.function.ToLongFunction;

/** Prints what each public sample gives on each pair of arguments. The IR of the samples must give the same. */
public class Samples {
    int count;
    long total;

    Samples(int count) { this.count = count; this.total = 1; }

    long add(long amount) { return total += amount + count; }

    static long mix(long hash, long value) { return hash * 1_000_003 + value; }

    public static long ints(int a, int b) {
        long h = mix(mix(mix(a + b, a - b), a * b), -a);
        h = mix(mix(mix(h, a << b), a >> b), a >>> b);
        h = mix(mix(mix(h, a & b), a | b), a ^ b);
        h = mix(mix(mix(h, (byte) (a * 77)), (char) (a * 7777)), (short) (a * 7777));
        h = mix(mix(mix(mix(h, a + -1), a + 0), a + 1), (a + 2) * 3 + 4 ^ 5 ^ a + 100 ^ a + -1000 ^ a + 100_000);
        return mix(mix(h, a / b), a % b);
    }

    public static long longs(int x, int y) {
        long a = x * 3_000_000_019L + 0L, b = y * 1L;
        long h = mix(mix(mix(a + b, a - b), a * b), -a);
        h = mix(mix(mix(h, a << y), a >> y), a >>> y);
        h = mix(mix(mix(mix(h, a & b), a | b), a ^ b), (int) a);
        return mix(mix(mix(mix(mix(h, (long) (float) a), (long) (double) a), a < b ? 1 : 0), a / b), a % b);
    }

    public static long floats(int x, int y) {
        float a = x * 1f / 2f + 0f, b = y, q = a / b;
        long h = mix(mix(mix(mix((int) (a + b), (int) (a - b)), (long) (a * b)), (int) (a % b * 8)), (long) -q);
        return mix(mix(mix(h, q < 1 ? 1 : 0), q > 1 ? 1 : 0), (long) ((double) q * 1e9));
    }

    public static long doubles(int x, int y) {
        double a = x * 1d / 3 + 0d, b = y, q = a / b;
        long h = mix(mix(mix(mix((int) (a + b), (int) (a - b)), (long) (a * b)), (int) (a % b * 8)), (long) -q);
        return mix(mix(mix(h, q < 1 ? 1 : 0), q > 1 ? 1 : 0), (long) ((float) q * 1e9f));
    }

    public static long comparisons(int a, int b) {
        Object some = new Object(), other = a > b ? some : a < b ? null : new Samples(0);
        return (a == b ? 1 : 0) | (a != b ? 2 : 0) | (a < b ? 4 : 0) | (a <= b ? 8 : 0) | (a > b ? 16 : 0)
            | (a >= b ? 32 : 0) | (a == 0 ? 64 : 0) | (a != 0 ? 128 : 0) | (a < 0 ? 256 : 0) | (a <= 0 ? 512 : 0)
            | (a > 0 ? 1 << 10 : 0) | (a >= 0 ? 1 << 11 : 0) | (other == null ? 1 << 12 : 0)
            | (other != null ? 1 << 13 : 0) | (other == some ? 1 << 14 : 0) | (other != some ? 1 << 15 : 0)
            | (other instanceof Samples ? 1 << 16 : 0);
    }

    public static long swapsInLoops(int a, int b) {
        long h = 0;
        outer:
        for (int i = 0; i < 5; i++) {
            int j = 0;
            do {
                int kept = a;
                a = b;
                b = kept;
                if (a == j) continue outer;
                if (b == i + 4) break outer;
                h = mix(h, a);
                b += 1000;
                b -= 999;
            } while (++j < i);
        }
        return mix(h, b);
    }

    public static long switches(int a, int b) {
        int n = 0;
        switch (a) {
            case -1: n += 1;
            case 0: n += 2; break;
            case 2: n += 4;
            default: n += 8;
            case 1: n += 16;
        }
        return n * 100 + switch (b) { case -7 -> 1; case 3 -> a; case Integer.MIN_VALUE -> 3; default -> 4; };
    }

    public static long handlersSeeTheLocalsOfTheThrow(int a, int b) {
        int step = 0;
        try {
            try {
                step = 1;
                step += 100 / a;
                step += 2;
                step += new int[3][b].length;
                if (a == b) throw new IllegalStateException();
                synchronized (new Object()) { step += 50 / (a - 1); }
            } catch (ArithmeticException e) {
                step += 1000;
                step += 7 / b;
            } finally {
                step *= 3;
            }
        } catch (ArithmeticException | IllegalStateException e) {
            step = -step;
        }
        return step;
    }

    public static long stackShuffles(int a, int b) {
        Samples s = new Samples(a);
        int[] ints = {a, b};
        long[] longs = {a, b};
        long copy, again = copy = s.count++ + s.total++ + ints[b & 1]++ + longs[a & 1]++;
        s.add(again);
        return mix(mix(mix(mix(copy, s.total), s.count), ints[0] - ints[1]), longs[0] - longs[b]);
    }

    public static long arrays(int a, int b) {
        long[][][] cube = new long[a % 4][b % 4][2];
        byte[] bytes = {(byte) a};
        char[] chars = {(char) a};
        short[] shorts = {(short) a};
        float[] floats = {a};
        double[] doubles = {b};
        long h = (long) (bytes[0] + chars[0] + shorts[0] + floats[0] + doubles[0]);
        for (long[][] plane : cube) for (long[] row : plane) h = mix(h, ++row[1] + row.length);
        return h;
    }

    interface Generic<T> { T apply(T value); }
    interface Specific { Integer apply(Integer value); }
    interface Bridged extends Generic<Integer>, Specific {}

    static long twice(long value) { return 2 * value; }

    public static long lambdas(int a, int b) {
        long wide = a;
        LongBinaryOperator capturing = (x, y) -> x * wide - y * b;
        IntToLongFunction widening = Samples::twice;
        Function<Integer, Long> boxing = Samples::twice;
        IntFunction<Samples> constructor = Samples::new;
        IntToLongFunction bound = constructor.apply(b)::add;
        ToLongFunction<Integer> unbound = Integer::intValue;
        Bridged bridged = value -> value - b;
        long h = mix(mix(capturing.applyAsLong(5, 7), widening.applyAsLong(a)), boxing.apply(b));
        h = mix(mix(h, bound.applyAsLong(a)), unbound.applyAsLong(a));
        return mix(mix(h, ((Generic<Integer>) bridged).apply(a)), ((Specific) bridged).apply(a));
    }

    public static void main(String[] args) throws IllegalAccessException {
        int[] values = {Integer.MIN_VALUE, -7, -1, 0, 1, 2, 3, 37};
        for (Method method : Samples.class.getDeclaredMethods()) {
            if (!Modifier.isPublic(method.getModifiers()) || method.getParameterCount() != 2) continue;
            for (int a : values) for (int b : values) {
                Object outcome;
                try {
                    outcome = method.invoke(null, a, b);
                } catch (InvocationTargetException e) {
                    outcome = e.getCause().getClass().getName().replace('.', '/');
                }
                System.out.println(method.getName() + " " + a + " " + b + " " + outcome);
            }
        }
    }
}
