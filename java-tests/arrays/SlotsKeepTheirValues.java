/** A read of one element sees no write to another, and races with a write whose index may be its own. */
public class SlotsKeepTheirValues {
    static int first, either;

    public static void main(String[] args) throws Exception {
        int[] apart = new int[2];
        long[] unknown = new long[2];
        Thread thread = new Thread(() -> {
            apart[1] = 7;
            unknown[args.length % 2] = 1;
        });
        thread.start();
        apart[0] = 5;
        unknown[0] = 2; // expect data-race long[]
        thread.join();
        first = apart[0];
        either = apart[args.length % 2];
        int seen = first; // expect values first excludes 7
        seen = either; // expect values either includes 5, 7
    }
}
