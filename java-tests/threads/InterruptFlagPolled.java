/** A loop that polls the flag ends after the interrupt. */
public class InterruptFlagPolled {
    static int reason;

    public static void main(String[] args) throws Exception {
        Thread t = new Thread(() -> {
            while (!Thread.currentThread().isInterrupted()) Thread.onSpinWait();
            int r = reason; // expect values reason = 7
        });
        t.start();
        reason = 7;
        t.interrupt();
    }
}
