import java.util.*;
import java.util.concurrent.*;
import java.util.regex.Pattern;
import java.util.stream.*;

/** Whatever makes an operation parallel, its callbacks race. Their sequential twins do not. */
public class ParallelOperations {
    static int chars, words, plain, late, mapped, alone, set, prefixed, merged, own;

    static void streams() throws Exception {
        "abc".chars().parallel().forEach(it -> chars++); // expect data-race chars
        Pattern.compile(",").splitAsStream("a,b").parallel().forEach(it -> words++); // expect data-race words
        Pattern.compile(",").splitAsStream("a,b").forEach(it -> plain++);
        IntStream source = IntStream.range(0, 9);
        IntStream even = source.filter(it -> it % 2 == 0);
        source.parallel();
        even.forEach(it -> late++); // expect data-race late
        ForkJoinPool pool = new ForkJoinPool(2);
        pool.submit(() -> IntStream.range(0, 9).parallel().forEach(it -> {
            if (ForkJoinTask.getPool() == pool) own++; // expect data-race own
        })).get();
    }

    static void collectors() {
        Stream.of(1, 2).parallel().collect(Collector.of(
                () -> new int[1],
                (sum, it) -> sum[0] += it, // expect data-race
                (left, right) -> left,
                Collector.Characteristics.CONCURRENT,
                Collector.Characteristics.UNORDERED));
        Stream.of(1, 2).parallel().collect(Collector.of(
                () -> new long[1],
                (sum, it) -> sum[0] += it,
                (left, right) -> { left[0] += right[0]; return left; },
                Collector.Characteristics.UNORDERED));
        Stream.of(1, 2).parallel().reduce(0, (sum, it) -> sum, (left, right) -> merged++); // expect data-race merged
    }

    static void bulk() {
        ConcurrentHashMap<Integer, Integer> map = new ConcurrentHashMap<>();
        map.put(1, 1);
        map.reduceToLong(1, (key, value) -> mapped++, 0, Long::sum); // expect data-race mapped
        map.reduceValuesToInt(Long.MAX_VALUE, value -> alone++, 0, Integer::sum);
        Arrays.parallelSetAll(new long[9], i -> set++); // expect data-race set
        int[] squares = new int[9];
        Arrays.parallelSetAll(squares, i -> i * i);
        Arrays.parallelPrefix(squares, Integer::sum);
        Arrays.parallelPrefix(squares, (left, right) -> prefixed++); // expect data-race prefixed
    }

    public static void main(String[] args) throws Exception {
        streams();
        collectors();
        bulk();
    }
}
