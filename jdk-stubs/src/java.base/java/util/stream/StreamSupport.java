package java.util.stream;

import hb.stream.ObjectPipe;
import hb.stream.Sources;
import java.util.Spliterator;

public final class StreamSupport {
    private StreamSupport() {}

    public static <T> Stream<T> stream(Spliterator<T> source, boolean parallel) {
        Stream<T> stream = new ObjectPipe<>(new Sources.OfSpliterator<>(source));
        return parallel ? stream.parallel() : stream;
    }

    public static IntStream intStream(Spliterator.OfInt source, boolean parallel) {
        return stream(source, parallel).mapToInt(Integer::intValue);
    }

    public static LongStream longStream(Spliterator.OfLong source, boolean parallel) {
        return stream(source, parallel).mapToLong(Long::longValue);
    }

    public static DoubleStream doubleStream(Spliterator.OfDouble source, boolean parallel) {
        return stream(source, parallel).mapToDouble(Double::doubleValue);
    }
}
