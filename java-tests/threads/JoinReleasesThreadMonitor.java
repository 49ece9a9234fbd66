/** A join waits on the thread's own monitor, and so lets go of it. */
public class JoinReleasesThreadMonitor {
    static int x;
    static class Worker extends Thread {
        @Override public void run() { synchronized (this) { x = 2; } }
    }

    public static void main(String[] args) throws Exception {
        Worker t = new Worker();
        synchronized (t) {
            x = 1;
            t.start();
            t.join();
            int r = x; // expect values x = 2
        }
    }
}
