package java.util.concurrent;

import hb.Engine;
import hb.PerCall;
import hb.Quiet;
import hb.Waits;

/**
 * A phase advances only after an arrival of each party that was registered when it began to wait. Later phases are
 * ordered too, as the rounds of a barrier are, if the parties never change and each waits whenever it arrives.
 */
public class Phaser {
    private final Phaser parent;
    private final int initialParties;
    /** Unsynchronized updates may be lost, which leaves a lower bound. */
    @Quiet private int laterParties;
    /** Shared by a tree of phasers, through its root. */
    @Quiet private boolean forced;
    /** A party has deregistered, so none may be left. */
    @Quiet private boolean deserted;
    /** An advance may have terminated it. */
    @Quiet private boolean ended;

    public Phaser() { this(null, 0); }
    public Phaser(int parties) { this(null, parties); }
    public Phaser(Phaser parent) { this(parent, 0); }

    public Phaser(Phaser parent, int parties) {
        if (parties < 0) throw new IllegalArgumentException();
        this.parent = parent;
        this.initialParties = parties;
        // A child is one more party of its parent.
        if (parent != null) Engine.arrive(parent, 0);
    }

    public int arrive() {
        Engine.arrive(this, 0);
        return countArrival();
    }

    /** It throws if no party is left to arrive, which the model does not count. */
    private int countArrival() {
        if (Engine.anyBoolean()) throw new IllegalStateException();
        Engine.countDown(this);
        if (Engine.anyBoolean()) getRoot().advance();
        return Engine.anyInt();
    }

    public int arriveAndDeregister() {
        getRoot().deserted = true;
        return arrive();
    }

    public int arriveAndAwaitAdvance() {
        int later = laterParties;
        countArrival();
        Engine.arrive(this, parent == null && !forced && !ended ? initialParties : 0);
        int phase = awaitArrivals(later > 0 && later <= Character.MAX_VALUE ? initialParties + later : initialParties);
        Engine.advance(this, 2);
        return phase;
    }

    /** A wait for a phase that is not the current one returns at once. Only for phase 0 is that an advance too. */
    @PerCall
    public int awaitAdvance(int phase) {
        return awaitArrivals(phase == 0 ? initialParties : 0);
    }

    @PerCall
    public int awaitAdvanceInterruptibly(int phase) throws InterruptedException {
        Thread.hb$checkInterrupt();
        return awaitAdvance(phase);
    }

    @PerCall
    public int awaitAdvanceInterruptibly(int phase, long timeout, TimeUnit unit)
            throws InterruptedException, TimeoutException {
        if (Waits.expires(timeout)) throw new TimeoutException();
        Thread.hb$checkInterrupt();
        if (phase == 0 && !(Engine.anyBoolean() && getRoot().forced)) Engine.awaitCountNoWait(this, initialParties);
        return Engine.anyInt();
    }

    @PerCall
    public int bulkRegister(int parties) {
        if (parties < 0) throw new IllegalArgumentException();
        // A terminated phaser takes no parties, and makes nobody wait.
        if (Engine.anyBoolean() && getRoot().ended) getRoot().forced = true;
        laterParties += parties;
        Engine.arrive(this, 0);
        return Engine.anyInt();
    }

    protected boolean onAdvance(int phase, int parties) { return parties == 0; }
    public void forceTermination() { getRoot().forced = true; }
    @PerCall public int register() { return bulkRegister(1); }
    public final int getPhase() { return Engine.anyInt(); }
    public int getRegisteredParties() { return Engine.anyInt(0, Character.MAX_VALUE); }
    public int getArrivedParties() { return Engine.anyInt(0, Character.MAX_VALUE); }
    public int getUnarrivedParties() { return Engine.anyInt(0, Character.MAX_VALUE); }
    public Phaser getParent() { return parent; }
    public Phaser getRoot() { return parent == null ? this : parent.getRoot(); }
    public boolean isTerminated() { return Engine.anyBoolean(); }
    public String toString() { return Engine.anyString(); }

    @PerCall
    private int awaitArrivals(int arrivals) {
        Engine.awaitCount(this, Engine.anyBoolean() && getRoot().forced ? 0 : arrivals);
        return Engine.anyInt();
    }

    private void advance() {
        Engine.awaitCountNoWait(this, initialParties);
        Engine.lockNoWait(this, Engine.EXCLUSIVE);
        try {
            int parties = Engine.anyInt(deserted ? 0 : 1, Character.MAX_VALUE);
            if (onAdvance(Engine.anyInt(0, Integer.MAX_VALUE), parties)) ended = true;
        } finally {
            Engine.unlock(this, Engine.EXCLUSIVE);
        }
    }
}
