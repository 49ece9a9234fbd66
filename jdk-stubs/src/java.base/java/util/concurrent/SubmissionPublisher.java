package java.util.concurrent;

import hb.Activity;
import hb.AnyValue;
import hb.Engine;
import hb.Idle;
import hb.PerCall;
import hb.Pool;
import hb.Summary;
import hb.Unknown;
import java.util.ArrayList;
import java.util.List;
import java.util.function.BiConsumer;
import java.util.function.BiPredicate;
import java.util.function.Consumer;

/** Each subscription is an activity, whose signals follow each other. Demand and buffers are not tracked. */
public class SubmissionPublisher<T> implements Flow.Publisher<T>, AutoCloseable {
    private final Executor executor;
    private final BiConsumer<? super Flow.Subscriber<? super T>, ? super Throwable> handler;
    @Summary private volatile T items;
    @Summary private volatile Throwable error;
    @Summary private volatile Delivery<T> deliveries;
    private volatile boolean closed;

    public SubmissionPublisher() { this(ForkJoinPool.commonPool(), 1, null); }

    public SubmissionPublisher(Executor executor, int capacity) { this(executor, capacity, null); }

    public SubmissionPublisher(
            Executor executor, int capacity, BiConsumer<? super Flow.Subscriber<? super T>, ? super Throwable> handler) {
        if (executor == null) throw new NullPointerException();
        if (capacity <= 0) throw new IllegalArgumentException();
        this.executor = executor;
        this.handler = handler;
    }

    @AnyValue private static native Flow.Subscription subscription();

    @PerCall
    public void subscribe(Flow.Subscriber<? super T> subscriber) {
        if (subscriber == null) throw new NullPointerException();
        Delivery<T> delivery = new Delivery<>(this, subscriber);
        Pool pool = executor instanceof Pool known ? known : null;
        if (pool == null) executor.execute(new Idle());
        Engine.spawn(delivery, pool != null ? pool.hb$worker() : Engine.anyBoolean() ? new Thread() : Engine.current(), pool);
        deliveries = delivery;
        signalInCaller();
    }

    @PerCall
    public CompletableFuture<Void> consume(Consumer<? super T> consumer) {
        CompletableFuture<Void> status = new CompletableFuture<>();
        subscribe(new Consuming<>(consumer, status));
        return status;
    }

    @PerCall
    public int submit(T item) {
        if (item == null) throw new NullPointerException();
        if (Engine.anyBoolean() && closed) throw new IllegalStateException();
        items = item;
        Engine.pause();
        signalInCaller();
        return Engine.anyInt();
    }

    @PerCall
    public int offer(T item, BiPredicate<Flow.Subscriber<? super T>, ? super T> onDrop) {
        int lag = submit(item);
        while (onDrop != null && Engine.anyBoolean()) onDrop.test(deliveries.subscriber, item);
        return lag;
    }

    @PerCall
    public int offer(T item, long timeout, TimeUnit unit, BiPredicate<Flow.Subscriber<? super T>, ? super T> onDrop) {
        return offer(item, onDrop);
    }

    public void close() {
        closed = true;
        signalInCaller();
    }

    public void closeExceptionally(Throwable failure) {
        if (failure == null) throw new NullPointerException();
        error = failure;
        closed = true;
        signalInCaller();
    }

    public List<Flow.Subscriber<? super T>> getSubscribers() {
        List<Flow.Subscriber<? super T>> all = new ArrayList<>();
        while (Engine.anyBoolean()) all.add(deliveries.subscriber);
        return all;
    }

    public boolean isClosed() { return closed; }
    public Throwable getClosedException() { return Engine.anyBoolean() ? null : error; }
    public Executor getExecutor() { return executor; }
    public boolean hasSubscribers() { return Engine.anyBoolean(); }
    public boolean isSubscribed(Flow.Subscriber<? super T> subscriber) { return Engine.anyBoolean(); }
    public int getNumberOfSubscribers() { return Engine.anyInt(0, Integer.MAX_VALUE); }
    public int getMaxBufferCapacity() { return Engine.anyInt(1, Integer.MAX_VALUE); }
    public int estimateMaximumLag() { return Engine.anyInt(0, Integer.MAX_VALUE); }
    public long estimateMinimumDemand() { return Engine.anyLong(); }

    /** An executor that is no pool may run the signals at once. */
    private void signalInCaller() {
        while (!(executor instanceof Pool) && Engine.mayHoldLock()) deliveries.signal();
    }

    private static final class Delivery<T> implements Activity {
        private final SubmissionPublisher<T> publisher;
        private final Flow.Subscriber<? super T> subscriber;

        Delivery(SubmissionPublisher<T> publisher, Flow.Subscriber<? super T> subscriber) {
            this.publisher = publisher;
            this.subscriber = subscriber;
        }

        public void hb$run() {
            try {
                inTurn(() -> subscriber.onSubscribe(subscription()));
                while (Engine.anyBoolean()) inTurn(() -> subscriber.onNext(publisher.items));
            } catch (Throwable failure) {
                if (publisher.handler != null) inTurn(() -> publisher.handler.accept(subscriber, failure));
                inTurn(() -> subscriber.onError(failure));
                return;
            }
            inTurn(this::finish);
        }

        /** Any one signal. */
        void signal() {
            inTurn(() -> {
                if (Engine.anyBoolean()) subscriber.onSubscribe(subscription());
                else if (Engine.anyBoolean()) subscriber.onNext(publisher.items);
                else finish();
            });
        }

        private void finish() {
            if (Engine.anyBoolean()) subscriber.onError(Engine.anyBoolean() ? publisher.error : Unknown.exception());
            else if (publisher.closed) subscriber.onComplete();
        }

        /** Between two signals, a pool of one thread runs its other tasks. */
        @PerCall
        private void inTurn(Runnable signal) {
            Engine.pause();
            Pool pool = publisher.executor instanceof Pool known ? known : null;
            boolean locked = pool != null && pool.hb$enter();
            Engine.lockNoWait(this, Engine.EXCLUSIVE);
            try {
                signal.run();
            } finally {
                Engine.unlock(this, Engine.EXCLUSIVE);
                if (locked) pool.hb$leave(true);
            }
        }
    }

    private static final class Consuming<T> implements Flow.Subscriber<T> {
        private final Consumer<? super T> consumer;
        private final CompletableFuture<Void> status;

        Consuming(Consumer<? super T> consumer, CompletableFuture<Void> status) {
            this.consumer = consumer;
            this.status = status;
        }

        public void onSubscribe(Flow.Subscription subscription) {}
        public void onNext(T item) { consumer.accept(item); }
        public void onError(Throwable failure) { status.completeExceptionally(failure); }
        public void onComplete() { status.complete(null); }
    }
}
