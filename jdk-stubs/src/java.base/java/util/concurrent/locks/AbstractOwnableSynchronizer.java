package java.util.concurrent.locks;

import hb.Quiet;
import java.io.Serializable;

public abstract class AbstractOwnableSynchronizer implements Serializable {
    /** Subclasses read it without the lock by design, to ask whether they are the owner. */
    @Quiet private Thread owner;

    protected AbstractOwnableSynchronizer() {}

    protected final void setExclusiveOwnerThread(Thread thread) { owner = thread; }
    protected final Thread getExclusiveOwnerThread() { return owner; }
}
