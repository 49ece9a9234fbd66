import java.util.concurrent.Semaphore;

/** Two semaphores make two threads take turns. */
public class SemaphorePingPong {
    static int x;

    public static void main(String[] args) throws Exception {
        Semaphore ping = new Semaphore(0), pong = new Semaphore(0);
        new Thread(() -> { ping.acquireUninterruptibly(); x = 2; pong.release(); }).start();
        x = 1;
        ping.release();
        pong.acquire();
        int r = x; // expect values x = 2
    }
}
