import java.util.concurrent.Semaphore;

/** Two permits taken at once follow two single releases. */
public class SemaphoreCollects {
    static int a, b;

    public static void main(String[] args) throws Exception {
        Semaphore done = new Semaphore(0);
        new Thread(() -> { a = 1; done.release(); }).start();
        new Thread(() -> { b = 2; done.release(); }).start();
        done.acquire(2);
        int r = a + b; // expect values a = 1; values b = 2
    }
}
