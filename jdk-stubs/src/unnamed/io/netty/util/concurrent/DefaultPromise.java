package io.netty.util.concurrent;

import hb.Activity;
import hb.AnyValue;
import hb.Engine;
import hb.Outcome;
import hb.PerCall;
import hb.Quiet;
import hb.Summary;
import hb.Unknown;
import hb.Waits;
import hb.netty.Loop;
import java.util.concurrent.CancellationException;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;

/** Completing it is a count-down. Each listener is an activity that awaits that, and then runs on the promise's loop. */
public class DefaultPromise<V> implements Promise<V> {
    @Quiet private final EventExecutor executor;
    @Summary @Quiet @Outcome protected V result;
    @Summary @Quiet protected Throwable failure;

    @PerCall public DefaultPromise(EventExecutor executor) { this.executor = executor; }
    @PerCall protected DefaultPromise() { executor = new Loop(); }

    protected EventExecutor executor() { return executor; }
    protected void checkDeadLock() {}
    protected void hb$await() { Engine.awaitCount(this, 1); }
    protected void hb$poll() { Engine.awaitCountNoWait(this, 1); }

    public Promise<V> setSuccess(V result) { return checked(trySuccess(result)); }
    public Promise<V> setFailure(Throwable cause) { return checked(tryFailure(cause)); }
    public boolean setUncancellable() { return Engine.anyBoolean(); }
    public boolean isCancellable() { return Engine.anyBoolean(); }
    public boolean cancel(boolean interrupt) { return tryFailure(new CancellationException()); }

    public boolean trySuccess(V result) {
        this.result = result;
        return complete();
    }

    public boolean tryFailure(Throwable cause) {
        failure = cause;
        return complete();
    }

    private boolean complete() {
        Engine.countDown(this);
        if (executor instanceof Loop loop) loop.hb$mayReenter();
        return Engine.anyBoolean();
    }

    private Promise<V> checked(boolean isFirst) {
        if (!isFirst) throw new IllegalStateException();
        return this;
    }

    public boolean isDone() {
        if (Engine.anyBoolean()) return false;
        hb$poll();
        return true;
    }

    public boolean isSuccess() { return isDone(); }
    public boolean isCancelled() { return cause() instanceof CancellationException; }
    public Throwable cause() { return isDone() ? failure : null; }
    public V getNow() { return isDone() ? result : null; }
    public String toString() { return Engine.anyString(); }

    @PerCall
    public Promise<V> addListener(GenericFutureListener<? extends Future<? super V>> listener) {
        Loop loop = executor().hb$next();
        Engine.spawn(new Notice(this, listener, loop), loop.hb$worker(), loop.hb$group());
        loop.hb$mayReenter();
        return this;
    }

    @PerCall
    public Promise<V> addListeners(GenericFutureListener<? extends Future<? super V>>... listeners) {
        for (GenericFutureListener<? extends Future<? super V>> listener : listeners) addListener(listener);
        return this;
    }

    public Promise<V> removeListener(GenericFutureListener<? extends Future<? super V>> listener) { return this; }

    public Promise<V> await() throws InterruptedException {
        Thread.hb$checkInterrupt();
        return awaitUninterruptibly();
    }

    public Promise<V> awaitUninterruptibly() {
        checkDeadLock();
        hb$await();
        return this;
    }

    public Promise<V> sync() throws InterruptedException {
        Thread.hb$checkInterrupt();
        return syncUninterruptibly();
    }

    public Promise<V> syncUninterruptibly() {
        awaitUninterruptibly();
        if (Engine.anyBoolean()) throw Unknown.<RuntimeException>rethrown(failure);
        return this;
    }

    @PerCall public boolean await(long millis) throws InterruptedException { return await(millis, TimeUnit.MILLISECONDS); }
    @PerCall public boolean awaitUninterruptibly(long millis) { return awaitUninterruptibly(millis, TimeUnit.MILLISECONDS); }

    @PerCall
    public boolean await(long timeout, TimeUnit unit) throws InterruptedException {
        Thread.hb$checkInterrupt();
        return awaitUninterruptibly(timeout, unit);
    }

    @PerCall
    public boolean awaitUninterruptibly(long timeout, TimeUnit unit) {
        if (Waits.expires(timeout)) return false;
        hb$poll();
        return true;
    }

    public V get() throws InterruptedException, ExecutionException {
        await();
        return got();
    }

    @PerCall
    public V get(long timeout, TimeUnit unit) throws InterruptedException, ExecutionException, TimeoutException {
        if (!await(timeout, unit)) throw new TimeoutException();
        return got();
    }

    private V got() throws ExecutionException {
        if (Engine.anyBoolean()) return result;
        if (failure instanceof CancellationException cancelled) throw cancelled;
        throw new ExecutionException(failure);
    }

    /** The future as the program knows it. */
    protected Future<?> hb$asGiven() { return this; }

    @AnyValue private static native ProgressiveFuture<?> anyProgress();

    @SuppressWarnings({"rawtypes", "unchecked"})
    private static final class Notice implements Activity {
        @Quiet private final DefaultPromise<?> future;
        @Quiet private final GenericFutureListener listener;
        @Quiet private final Loop loop;

        @PerCall
        Notice(DefaultPromise<?> future, GenericFutureListener listener, Loop loop) {
            this.future = future;
            this.listener = listener;
            this.loop = loop;
        }

        public void hb$run() {
            while (listener instanceof GenericProgressiveFutureListener && Engine.anyBoolean()) tell(false);
            future.hb$poll();
            tell(true);
        }

        private void tell(boolean isComplete) {
            loop.hb$enter();
            try {
                if (isComplete) listener.operationComplete(future.hb$asGiven());
                else ((GenericProgressiveFutureListener) listener).operationProgressed(anyProgress(), Engine.anyLong(), Engine.anyLong());
            } catch (Throwable logged) {
                return;
            } finally {
                loop.hb$leave();
            }
        }
    }
}
