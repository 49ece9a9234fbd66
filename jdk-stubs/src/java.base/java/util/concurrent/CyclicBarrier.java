package java.util.concurrent;

import hb.Activity;
import hb.Engine;
import hb.PerCall;
import hb.Quiet;
import hb.Summary;
import hb.Waits;

/**
 * Every round follows at least as many arrivals as there are parties, which orders the first round. Counting the rounds
 * orders the others: each takes two steps, with the action between them.
 */
public class CyclicBarrier {
    private final int parties;
    /** Null if there is no action. */
    private final Trip trip;
    @Quiet private boolean broken;

    public CyclicBarrier(int parties) {
        if (parties <= 0) throw new IllegalArgumentException();
        this.parties = parties;
        this.trip = null;
    }

    public CyclicBarrier(int parties, Runnable action) {
        if (parties <= 0) throw new IllegalArgumentException();
        this.parties = parties;
        this.trip = action == null ? null : new Trip(this, action);
    }

    public int await() throws InterruptedException, BrokenBarrierException { return arrive(false); }

    private int arrive(boolean timed) throws InterruptedException, BrokenBarrierException {
        Engine.arrive(this, parties);
        Engine.countDown(this);
        try {
            Thread.hb$checkInterrupt();
        } catch (InterruptedException interrupted) {
            broken = true;
            throw interrupted;
        }
        if (Engine.anyBoolean() && broken) throw new BrokenBarrierException();
        if (timed) Engine.awaitCountNoWait(this, parties);
        else Engine.awaitCount(this, parties);
        Engine.advance(this, 1);
        if (trip != null) trip.pass();
        Engine.advance(this, 1);
        return Engine.anyInt(0, Integer.MAX_VALUE) % parties;
    }

    @PerCall
    public int await(long timeout, TimeUnit unit) throws InterruptedException, BrokenBarrierException, TimeoutException {
        if (Waits.expires(timeout)) {
            broken = true;
            throw new TimeoutException();
        }
        return arrive(true);
    }

    public void reset() { broken = true; }
    public boolean isBroken() { return Engine.anyBoolean() && broken; }
    public int getParties() { return parties; }
    public int getNumberWaiting() { return Engine.anyInt(0, Integer.MAX_VALUE); }

    /** The action of the first round is an activity that every party awaits. In later rounds any party may run it. */
    private static final class Trip implements Activity {
        private final CyclicBarrier barrier;
        private final Runnable action;
        @Summary @Quiet private Throwable failure;
        /** The last party runs the action itself, which shows if it holds a lock. */
        @Quiet private boolean ranInParty;

        Trip(CyclicBarrier barrier, Runnable action) {
            this.barrier = barrier;
            this.action = action;
        }

        void pass() {
            if (Engine.mayHoldLock()) {
                runAction();
                ranInParty = true;
            }
            Engine.spawn(this, Engine.current(), null);
            Engine.awaitNoWait(this);
            if (Engine.anyBoolean()) {
                Engine.awaitCountNoWait(barrier, 2 * barrier.parties);
                runAction();
            }
            if (Engine.anyBoolean()) return;
            // The round does not count if its action fails.
            Engine.advance(barrier, -1);
            Throwable thrown = failure;
            barrier.broken = true;
            if (thrown instanceof Error error) throw error;
            throw (RuntimeException) thrown;
        }

        public void hb$run() {
            Engine.advance(barrier, 1);
            if (!ranInParty) runAction();
        }

        private void runAction() {
            Engine.lockNoWait(this, Engine.EXCLUSIVE);
            try {
                action.run();
            } catch (Throwable thrown) {
                failure = thrown;
            }
            Engine.unlock(this, Engine.EXCLUSIVE);
        }
    }
}
