package hb.netty;

import hb.AnySubtype;
import hb.Engine;
import hb.PerCall;
import hb.Quiet;
import io.netty.channel.EventLoop;
import io.netty.channel.EventLoopGroup;
import io.netty.util.concurrent.DefaultPromise;
import io.netty.util.concurrent.Future;
import io.netty.util.concurrent.Promise;
import java.util.concurrent.Executor;
import java.util.concurrent.ThreadFactory;

/** One event loop. Each piece of its work is an activity that holds the loop's lock. */
@AnySubtype
public class Loop extends Loops implements EventLoop {
    @PerCall public Loop() { super(0, null, null); }
    @PerCall protected Loop(ThreadFactory factory, Executor executor) { super(0, factory, executor); }

    public final Loop hb$next() { return this; }
    public EventLoopGroup parent() { return Engine.anyBoolean() ? null : group(); }

    /** Two loops of the model may be one thread, so any loop's thread may find itself in this one. */
    public boolean inEventLoop() {
        if (!(Engine.current() instanceof Worker) && hasOwnThread() || !Engine.holdsLock(this)) return false;
        Engine.runAs(this);
        return true;
    }

    public boolean inEventLoop(Thread thread) { return Engine.anyBoolean(); }

    boolean hasOwnThread() { return true; }

    @PerCall public <V> Promise<V> newPromise() { return new DefaultPromise<>(this); }
    @PerCall public <V> Future<V> newSucceededFuture(V result) { return new DefaultPromise<V>(this).setSuccess(result); }
    @PerCall public <V> Future<V> newFailedFuture(Throwable cause) { return new DefaultPromise<V>(this).setFailure(cause); }

    /** Each kind of work spawns itself with these two. One method for all would look like a recursion to the selector. */
    public final Thread hb$worker() { return group().worker(); }
    public final Object hb$group() { return group(); }

    public final void hb$enter() {
        Loops group = group();
        if (group.hasOneThread) Engine.lockNoWait(group, Engine.EXCLUSIVE);
        Engine.lockNoWait(this, Engine.EXCLUSIVE);
        Engine.runAs(this);
    }

    public final void hb$leave() {
        Loops group = group();
        Engine.unlock(this, Engine.EXCLUSIVE);
        if (group.hasOneThread) Engine.unlock(group, Engine.EXCLUSIVE);
    }

    /** Netty may run handlers and listeners inside the call that leads here, so the caller sees what they write. */
    public final void hb$mayReenter() {
        if (Engine.mayHoldLock()) Engine.yieldLock(this);
    }

    @AnySubtype
    static final class Member extends Loop implements EventLoop {
        @Quiet private final Loops group;

        @PerCall Member(Loops group) { this.group = group; }

        Loops group() { return group; }

        /** The group's other loops go on. */
        void awaitEnd() {}
    }

    /** The stand-in of a loop that the program is given. */
    public static final class Foreign extends Loop {
        @PerCall public Foreign() {}

        boolean hasOwnThread() { return false; }
    }
}
