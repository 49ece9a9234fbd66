/** Two writes that race each other both happen before the reads, so each read may see either. */
public class RacingWritesReadTwice {
    static int x;

    public static void main(String[] args) throws Exception {
        Thread t = new Thread(() -> x = 2); // expect data-race x
        t.start();
        x = 1;
        t.join();
        if (x == 1) {
            int r = x; // expect values x = 1, 2
        }
    }
}
