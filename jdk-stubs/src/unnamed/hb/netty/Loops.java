package hb.netty;

import hb.Engine;
import hb.PerCall;
import hb.Quiet;
import hb.Summary;
import hb.Waits;
import io.netty.channel.Channel;
import io.netty.channel.ChannelFuture;
import io.netty.channel.ChannelHandler;
import io.netty.channel.ChannelPromise;
import io.netty.channel.EventLoop;
import io.netty.channel.EventLoopGroup;
import io.netty.util.concurrent.DefaultPromise;
import io.netty.util.concurrent.EventExecutor;
import io.netty.util.concurrent.Future;
import io.netty.util.concurrent.ScheduledFuture;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.concurrent.AbstractExecutorService;
import java.util.concurrent.Callable;
import java.util.concurrent.Executor;
import java.util.concurrent.RejectedExecutionException;
import java.util.concurrent.ThreadFactory;
import java.util.concurrent.TimeUnit;

/**
 * A group of event loops. Each call of {@link #next} gives a loop of its own, so only what surely runs on one loop, or in a
 * group of one thread, is kept from overlapping.
 */
public class Loops extends AbstractExecutorService implements EventLoopGroup {
    @Quiet final boolean hasOneThread;
    @Summary @Quiet private Thread worker;
    @Quiet private ThreadFactory factory;
    @Quiet private Executor executor;
    @Quiet private boolean shutdown;

    @PerCall
    protected Loops(int threads, ThreadFactory factory, Executor executor) {
        hasOneThread = threads == 1;
        if (factory != null) this.factory = factory;
        if (executor != null) this.executor = executor;
    }

    /** The group that owns the threads. */
    Loops group() { return this; }

    @PerCall public Loop hb$next() { return new Loop.Member(this); }
    @PerCall public EventLoop next() { return hb$next(); }
    @PerCall public Iterator<EventExecutor> iterator() { return Loops.<EventExecutor>many(this).iterator(); }
    public final int executorCount() { return Engine.anyInt(1, Integer.MAX_VALUE); }

    @SuppressWarnings("unchecked")
    private static <T> List<T> many(Loops group) {
        List<T> loops = new ArrayList<>();
        while (Engine.anyBoolean()) loops.add((T) group.hb$next());
        return loops;
    }

    @PerCall public void execute(Runnable task) { new Task.Run<>(hb$next(), task, null).start(); }
    @PerCall public Future<?> submit(Runnable task) { return new Task.Run<>(hb$next(), task, null).start(); }
    @PerCall public <T> Future<T> submit(Runnable task, T result) { return new Task.Run<T>(hb$next(), task, result).start(); }
    @PerCall public <T> Future<T> submit(Callable<T> task) { return new Task.Call<T>(hb$next(), task).start(); }

    @PerCall public ScheduledFuture<?> schedule(Runnable task, long delay, TimeUnit unit) {
        return new Task.Run<>(hb$next(), task, null).start();
    }

    @PerCall public <V> ScheduledFuture<V> schedule(Callable<V> task, long delay, TimeUnit unit) {
        return new Task.Call<V>(hb$next(), task).start();
    }

    @PerCall public ScheduledFuture<?> scheduleAtFixedRate(Runnable task, long delay, long period, TimeUnit unit) {
        return new Task.Periodic(hb$next(), task).start();
    }

    @PerCall public ScheduledFuture<?> scheduleWithFixedDelay(Runnable task, long delay, long period, TimeUnit unit) {
        return new Task.Periodic(hb$next(), task).start();
    }

    /** The handlers that a channel with no model has by now. */
    @PerCall
    public ChannelFuture register(Channel channel) {
        Connection connection = new Connection(hb$next(), null);
        for (Map.Entry<String, ChannelHandler> entry : channel.pipeline()) connection.hb$add(entry.getValue());
        return new Operation(channel, connection.loop);
    }

    @PerCall
    public ChannelFuture register(ChannelPromise promise) {
        register(promise.channel());
        return Operation.completing(promise);
    }

    @PerCall public Future<?> shutdownGracefully(long quietPeriod, long timeout, TimeUnit unit) { return shutdownGracefully(); }

    @PerCall
    public Future<?> shutdownGracefully() {
        shutdown();
        return terminationFuture();
    }

    @PerCall public Future<?> terminationFuture() { return new Termination(this); }
    public void shutdown() { group().shutdown = true; }
    public boolean isShuttingDown() { return Engine.anyBoolean(); }
    public boolean isShutdown() { return Engine.anyBoolean(); }

    public List<Runnable> shutdownNow() {
        shutdown();
        return new ArrayList<>();
    }

    public boolean isTerminated() {
        if (Engine.anyBoolean()) return false;
        awaitEnd();
        return true;
    }

    @PerCall
    public boolean awaitTermination(long timeout, TimeUnit unit) throws InterruptedException {
        Thread.hb$checkInterrupt();
        if (Waits.expires(timeout)) return false;
        awaitEnd();
        return true;
    }

    public void close() {
        shutdown();
        awaitEnd();
    }

    void awaitEnd() { Engine.joinGroup(this); }

    public static Loops foreign() { return new Loops(0, null, null); }

    final boolean mayBeShutdown() { return Engine.anyBoolean() && group().shutdown; }

    final void rejectIfShutdown() {
        if (mayBeShutdown()) throw new RejectedExecutionException();
    }

    /** The program's factory or executor sees a task that stands for the loop. */
    final Thread worker() {
        while (Engine.anyBoolean()) worker = new Worker();
        ThreadFactory factory = this.factory;
        while (factory != null && Engine.anyBoolean()) {
            Thread made = factory.newThread(new Idle());
            made.start();
            worker = made;
        }
        Executor executor = this.executor;
        while (executor != null && Engine.anyBoolean()) {
            executor.execute(new Idle());
            worker = Engine.current();
        }
        return worker;
    }

    static final class Worker extends Thread {}

    private static final class Idle implements Runnable {
        public void run() { Engine.pause(); }
    }

    private static final class Termination extends DefaultPromise<Object> {
        @Quiet private final Loops group;

        @PerCall
        Termination(Loops group) {
            super(new Loop());
            this.group = group;
        }

        protected void hb$await() { hb$poll(); }

        protected void hb$poll() {
            group.awaitEnd();
            result = null;
        }
    }
}
