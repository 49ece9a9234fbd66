package hb;

import java.util.Date;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.Condition;

/** Interruption is tested after the wait, because the lock is held again when the exception is thrown. */
@Operations(needLock = {"await*", "signal*"})
public class LockCondition implements Condition {
    @SameLock private final Object key;

    public LockCondition(Object key) { this.key = key; }

    public void awaitUninterruptibly() { Engine.waitLock(key, false); }
    public void signal() { Blocking.notifyOne(key); }
    public void signalAll() { Engine.notifyOn(key); }

    public void await() throws InterruptedException {
        awaitUninterruptibly();
        Thread.hb$checkInterrupt();
    }

    public long awaitNanos(long timeout) throws InterruptedException {
        awaitBriefly();
        return Engine.anyLong();
    }

    public boolean await(long timeout, TimeUnit unit) throws InterruptedException {
        awaitBriefly();
        return Engine.anyBoolean();
    }

    public boolean awaitUntil(Date deadline) throws InterruptedException {
        awaitBriefly();
        return Engine.anyBoolean();
    }

    private void awaitBriefly() throws InterruptedException {
        Engine.waitLock(key, true);
        Thread.hb$checkInterrupt();
    }
}
