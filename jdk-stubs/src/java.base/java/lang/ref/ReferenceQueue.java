package java.lang.ref;

import static hb.Engine.anyBoolean;

import hb.Engine;
import hb.Summary;
import hb.collection.Failures;

public class ReferenceQueue<T> {
    @Summary private volatile Reference<? extends T> registered;

    public ReferenceQueue() {}

    final void hb$register(Reference<? extends T> reference) { registered = reference; }

    public Reference<? extends T> poll() { return anyBoolean() ? null : registered; }

    public Reference<? extends T> remove() throws InterruptedException {
        Engine.pause();
        Thread.hb$checkInterrupt();
        return registered;
    }

    public Reference<? extends T> remove(long timeout) throws InterruptedException {
        if (timeout < 0) throw Failures.ILLEGAL_ARGUMENT;
        return anyBoolean() ? null : remove();
    }
}
