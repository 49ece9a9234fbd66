/** An interrupted join moves the loop on while its thread still runs. */
public class JoinLoopInterrupted {
    static int count;
    static synchronized void bump() { count++; }

    public static void main(String[] args) {
        Thread main = Thread.currentThread();
        Thread[] threads = new Thread[3];
        for (int i = 0; i < threads.length; i++) {
            threads[i] = new Thread(() -> { main.interrupt(); bump(); });
            threads[i].start();
        }
        for (Thread t : threads) {
            try { t.join(); } catch (InterruptedException e) { }
        }
        int r = count; // expect data-race count
    }
}
