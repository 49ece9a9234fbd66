import java.util.stream.IntStream;

/** A range gives each index once. A mapped range may not, and two ranges at once give the same. */
public class ParallelIndices {
    static int first;

    public static void main(String[] args) {
        int[] own = new int[8];
        IntStream.range(0, 8).parallel().forEach(i -> own[i] = i);
        IntStream.range(3, 4).forEach(i -> first = i);
        int seen = own[0] + first; // expect values first = 0, 3
        long[] halved = new long[8];
        IntStream.range(0, 8).parallel().map(i -> i / 2).forEach(i -> halved[i]++); // expect data-race long[]
        short[] twice = new short[8];
        for (int t = 0; t < 2; t++) {
            new Thread(() -> IntStream.range(0, 8).forEach(i -> twice[i]++)).start(); // expect data-race short[]
        }
    }
}
