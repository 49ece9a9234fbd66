package hb.collection;

import static hb.Engine.anyInt;

import java.io.Serializable;
import java.util.Comparator;
import java.util.function.Function;

/** The comparators that the JDK builds from others. A null comparator stands for the natural order. */
public final class Orders {
    private Orders() {}

    public static final class Natural<T> implements Comparator<T>, Serializable {
        public int compare(T a, T b) { return Keys.compare(null, a, b); }
    }

    public static final class Reversed<T> implements Comparator<T>, Serializable {
        private final Comparator<T> order;

        public Reversed(Comparator<T> order) { this.order = order; }

        public int compare(T a, T b) { return Keys.compare(order, b, a); }
    }

    public static final class ByKey<T, K> implements Comparator<T>, Serializable {
        private final Function<? super T, ? extends K> key;
        private final Comparator<? super K> order;

        public ByKey(Function<? super T, ? extends K> key, Comparator<? super K> order) {
            this.key = key;
            this.order = order;
        }

        public int compare(T a, T b) { return Keys.compare(order, key.apply(a), key.apply(b)); }
    }

    public static final class Then<T> implements Comparator<T>, Serializable {
        private final Comparator<T> first;
        private final Comparator<? super T> second;

        public Then(Comparator<T> first, Comparator<? super T> second) {
            this.first = first;
            this.second = second;
        }

        public int compare(T a, T b) {
            int sign = first.compare(a, b);
            return sign != 0 ? sign : second.compare(a, b);
        }
    }

    /** Puts null at one end. With no comparator, all other values are equal. */
    public static final class WithNulls<T> implements Comparator<T>, Serializable {
        private final Comparator<? super T> order;

        public WithNulls(Comparator<? super T> order) { this.order = order; }

        public int compare(T a, T b) {
            return a == null || b == null || order == null ? anyInt(-1, 1) : order.compare(a, b);
        }
    }
}
