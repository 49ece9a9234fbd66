package java.util.concurrent;

import hb.Engine;
import hb.PerCall;
import hb.Waits;

public class CountDownLatch {
    private final int count;

    public CountDownLatch(int count) {
        if (count < 0) throw new IllegalArgumentException();
        this.count = count;
    }

    public void countDown() { Engine.countDown(this); }

    public void await() throws InterruptedException {
        Thread.hb$checkInterrupt();
        Engine.awaitCount(this, count);
    }

    @PerCall
    public boolean await(long timeout, TimeUnit unit) throws InterruptedException {
        Thread.hb$checkInterrupt();
        if (Waits.expires(timeout)) return false;
        Engine.awaitCountNoWait(this, count);
        return true;
    }

    public long getCount() {
        if (Engine.anyBoolean()) return Engine.anyInt(1, Integer.MAX_VALUE);
        Engine.awaitCountNoWait(this, count);
        return 0;
    }

    public String toString() { return Engine.anyString(); }
}
