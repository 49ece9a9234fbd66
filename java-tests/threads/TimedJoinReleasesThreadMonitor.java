/** A timed join lets go of the thread's monitor too. */
public class TimedJoinReleasesThreadMonitor {
    static int x;
    static class Worker extends Thread {
        @Override public void run() { synchronized (this) { x = 2; } }
    }

    public static void main(String[] args) throws Exception {
        Worker t = new Worker();
        t.start();
        synchronized (t) {
            x = 1;
            t.join(50);
            int r = x; // expect values x = 1, 2
        }
    }
}
