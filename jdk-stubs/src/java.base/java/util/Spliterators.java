package java.util;

import static hb.Engine.anyBoolean;
import static hb.Engine.anyInt;
import static hb.Engine.anyLong;

import hb.collection.FrozenList;
import hb.stream.Split;
import java.util.stream.StreamSupport;

public final class Spliterators {
    private Spliterators() {}

    public static <T> Spliterator<T> emptySpliterator() { return new Split<>(new FrozenList<>()); }

    public static <T> Spliterator<T> spliterator(Collection<? extends T> source, int traits) {
        return new Split<>(source);
    }

    public static <T> Spliterator<T> spliterator(Object[] array, int traits) { return Arrays.spliterator((T[]) array); }

    public static <T> Spliterator<T> spliterator(Iterator<? extends T> cursor, long size, int traits) {
        return spliteratorUnknownSize(cursor, traits);
    }

    public static <T> Spliterator<T> spliteratorUnknownSize(Iterator<? extends T> cursor, int traits) {
        return new Split<>(new Iterable<T>() {
            public Iterator<T> iterator() { return (Iterator<T>) cursor; }
        });
    }

    public static <T> Iterator<T> iterator(Spliterator<? extends T> source) {
        return (Iterator<T>) StreamSupport.stream(source, false).iterator();
    }

    public abstract static class AbstractSpliterator<T> implements Spliterator<T> {
        protected AbstractSpliterator(long size, int traits) {}

        public Spliterator<T> trySplit() { return anyBoolean() ? this : null; }

        public long estimateSize() { return anyLong(); }

        public int characteristics() { return anyInt(); }
    }
}
