import java.io.Serializable;
import java.util.function.Function;
import java.util.function.Supplier;

/** Small classes, so that a mutation is likely to hit the one feature that each of them has. */
class Features {
    @interface Tag { int[] sizes(); Class<?> type(); Thread.State state(); Deprecated inner(); }

    @Tag(sizes = {1, 2}, type = int.class, state = Thread.State.NEW, inner = @Deprecated)
    static class Annotated { static final long BIG = 1L << 40; static final String TEXT = "\uD800"; }

    record Pair(long number, Object object) {}

    static class Concatenation { String of(Object a, long b) { return a + " " + b; } }

    static class Lambdas {
        Supplier<Object> constructor() { return (Supplier<Object> & Cloneable & Serializable) Object::new; }
        Function<Integer, Long> boxing() { return Long::valueOf; }
        Runnable capturing(long captured) { return () -> boxing().apply((int) captured); }
    }

    static class Handlers {
        int[][] of(int size) {
            try {
                synchronized (this) { return new int[size][1 / size]; }
            } catch (ArithmeticException e) {
                return null;
            } finally {
                while (size-- > 0) switch (size) { case 1, 2, 3 -> notify(); default -> hashCode(); }
            }
        }
    }

    static class Patterns {
        int of(Object value) {
            return switch (value) { case String text -> 1; case Integer number -> number; default -> 0; };
        }
    }
}
