package java.util.concurrent;

import hb.Engine;
import hb.PerCall;
import hb.Quiet;
import hb.Summary;
import hb.Waits;

/** A barrier of two, whose parties may receive anything that was offered. */
public class Exchanger<V> {
    @Summary @Quiet private V offered;

    public Exchanger() {}

    @PerCall
    public V exchange(V item) throws InterruptedException { return meet(item, false); }

    @PerCall
    private V meet(V item, boolean timed) throws InterruptedException {
        offered = item;
        Engine.countDown(this);
        Thread.hb$checkInterrupt();
        if (timed) Engine.awaitCountNoWait(this, 2);
        else Engine.awaitCount(this, 2);
        return offered;
    }

    @PerCall
    public V exchange(V item, long timeout, TimeUnit unit) throws InterruptedException, TimeoutException {
        if (Waits.expires(timeout)) throw new TimeoutException();
        return meet(item, true);
    }
}
