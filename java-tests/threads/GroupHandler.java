/** With no handler of its own, a thread reports to its group. */
public class GroupHandler {
    static int failures;

    public static void main(String[] args) throws Exception {
        ThreadGroup group = new ThreadGroup("workers") {
            @Override public void uncaughtException(Thread t, Throwable e) { failures = 1; } // expect data-race failures
        };
        new Thread(group, () -> { throw new IllegalStateException(); }).start();
        int r = failures; // expect values failures = 0, 1
    }
}
