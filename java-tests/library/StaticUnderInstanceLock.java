// args: --library

/** There may be many instances, so the lock of one does not guard static state. */
public class StaticUnderInstanceLock {
    private static int total;
    private int own;
    public synchronized void add() {
        own++;
        total++; // expect data-race total
    }
}
