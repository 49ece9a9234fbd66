import java.util.stream.IntStream;

/** A step runs when the terminal operation does, not where it is written. */
public class LazyStream {
    static int limit;

    public static void main(String[] args) {
        IntStream numbers = IntStream.range(0, 3).filter(i -> i < limit); // expect values limit includes 2
        limit = 2;
        numbers.sum();
    }
}
