/** Interrupting a group wakes its members. */
public class GroupInterrupt {
    static int woken;

    public static void main(String[] args) throws Exception {
        ThreadGroup group = new ThreadGroup("sleepers");
        Thread t = new Thread(group, () -> {
            try { Thread.sleep(10_000); } catch (InterruptedException e) { woken = 1; }
        });
        t.start();
        group.interrupt();
        t.join();
        int r = woken; // expect values woken includes 1
    }
}
