/** A long that counts from a small number never wraps. One that starts high, or takes long steps, does. */
public class LongCounters {
    static long requests, nearTheEnd = Long.MAX_VALUE - 1, halfway = (1L << 62) - 1, doubling = 1;
    static int small = Integer.MAX_VALUE - 1;

    static synchronized void count() {
        requests++; // expect values requests = 0..4611686018427387904
        nearTheEnd++; // expect values nearTheEnd includes -9223372036854775808
        halfway++; // expect values halfway includes 4611686018427387905
        doubling += doubling; // expect values doubling includes -9223372036854775808
        small++; // expect values small includes -2147483648
    }

    public static void main(String[] args) {
        for (int i = args.length; i < 70; i++) new Thread(LongCounters::count).start();
    }
}
