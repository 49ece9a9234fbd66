/** A thread seen to be dead has ended; one seen to be alive has not. */
public class IsAlive {
    static int ended, running;

    public static void main(String[] args) throws Exception {
        Thread t = new Thread(() -> { ended = 1; running = 1; }); // expect data-race running
        t.start();
        if (t.isAlive()) {
            int r = running; // expect values running = 0, 1; data-race running
        } else {
            int r = ended; // expect values ended = 1
        }
    }
}
