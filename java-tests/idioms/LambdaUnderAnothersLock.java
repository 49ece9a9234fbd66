import java.util.function.Consumer;

/** A lambda that another instance runs, or that runs after its maker has returned, is not under its maker's lock. */
public class LambdaUnderAnothersLock {
    static class Item {
        int hits;
    }

    final Item item = new Item();
    int lent, late, mine;

    synchronized void locked(Runnable action) { action.run(); }

    void lend(LambdaUnderAnothersLock other) {
        other.locked(() -> lent++); // expect data-race lent
    }

    synchronized Runnable later() {
        return () -> late++; // expect data-race late
    }

    void show(Consumer<Item> action) { action.accept(item); }

    synchronized void visit(LambdaUnderAnothersLock peer) {
        peer.show(shown -> mine += ++shown.hits); // expect data-race hits
    }

    public static void main(String[] args) {
        LambdaUnderAnothersLock[] all = new LambdaUnderAnothersLock[3];
        for (int i = 0; i < 3; i++) all[i] = new LambdaUnderAnothersLock();
        for (int t = 0; t < 2; t++) {
            LambdaUnderAnothersLock own = all[t], shared = all[2];
            new Thread(() -> { shared.lend(own); shared.later().run(); own.visit(shared); }).start();
        }
    }
}
