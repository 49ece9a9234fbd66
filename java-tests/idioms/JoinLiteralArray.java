/** Two different threads in an array literal, started and joined by loops that catch a dead interrupt. */
public class JoinLiteralArray {
    static int a, b;

    public static void main(String[] args) {
        Thread[] threads = {new Thread(() -> a = 1), new Thread(() -> b = 2)};
        for (Thread t : threads) t.start();
        for (Thread t : threads) {
            try { t.join(); } catch (InterruptedException e) { e.printStackTrace(); }
        }
        int r = a + b; // expect values a includes 1; values b includes 2
    }
}
