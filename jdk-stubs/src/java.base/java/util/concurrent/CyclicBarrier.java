package java.util.concurrent;

import hb.Engine;
import hb.PerCall;
import hb.Quiet;
import hb.Waits;

/** Every round follows at least as many arrivals as there are parties. That orders the first round only. */
public class CyclicBarrier {
    private final int parties;
    private final Runnable action;
    /** Counted down after the action. */
    private final Object tripped = new Object();
    @Quiet private boolean broken;

    public CyclicBarrier(int parties) { this(parties, null); }

    public CyclicBarrier(int parties, Runnable action) {
        if (parties <= 0) throw new IllegalArgumentException();
        this.parties = parties;
        this.action = action;
    }

    public int await() throws InterruptedException, BrokenBarrierException {
        Engine.countDown(this);
        try {
            Thread.hb$checkInterrupt();
        } catch (InterruptedException interrupted) {
            broken = true;
            throw interrupted;
        }
        if (Engine.anyBoolean() && broken) throw new BrokenBarrierException();
        Engine.awaitCount(this, parties);
        if (action != null) {
            if (Engine.anyBoolean()) runAction();
            Engine.awaitCount(tripped, 1);
        }
        return Engine.anyInt(0, Integer.MAX_VALUE) % parties;
    }

    @PerCall
    public int await(long timeout, TimeUnit unit) throws InterruptedException, BrokenBarrierException, TimeoutException {
        if (Waits.expires(timeout)) {
            broken = true;
            throw new TimeoutException();
        }
        return await();
    }

    public void reset() { broken = true; }
    public boolean isBroken() { return Engine.anyBoolean() && broken; }
    public int getParties() { return parties; }
    public int getNumberWaiting() { return Engine.anyInt(0, Integer.MAX_VALUE); }

    private void runAction() {
        Engine.lockNoWait(this, Engine.EXCLUSIVE);
        try {
            action.run();
        } catch (Throwable failure) {
            broken = true;
            throw failure;
        } finally {
            Engine.unlock(this, Engine.EXCLUSIVE);
        }
        Engine.countDown(tripped);
    }
}
