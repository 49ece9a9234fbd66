package hb.collection;

import static hb.Engine.anyBoolean;
import static hb.Engine.anyInt;

import hb.Blocking;
import hb.Engine;
import hb.PerCall;
import hb.Summary;
import java.util.Collection;
import java.util.concurrent.TimeUnit;

/** A thread-safe queue or deque. It refuses null, and an insertion fails only if it has a capacity. */
public abstract class ConcurrentQueue<E> extends ConcurrentBag<E> {
    private final boolean bounded;
    private final int capacity;
    /** The tasks that a pool has queued. It runs those itself, so they are kept apart from what others put in. */
    @Summary private volatile E lent;

    protected ConcurrentQueue() {
        bounded = false;
        capacity = Integer.MAX_VALUE;
    }

    protected ConcurrentQueue(int capacity) {
        if (capacity <= 0) throw Failures.ILLEGAL_ARGUMENT;
        bounded = true;
        this.capacity = capacity;
    }

    public void hb$write() { Blocking.roomMade(this); }

    public void hb$add(E element) {
        if (element == null) throw Failures.NULL;
        super.hb$add(element);
        Blocking.elementAdded(this);
    }

    public E hb$element() { return anyBoolean() ? super.hb$element() : lent; }

    public E hb$take() { return anyBoolean() ? super.hb$take() : lent; }

    public E hb$next() { return hb$element(); }

    /** Any element that no pool has queued. */
    public final E hb$given() { return super.hb$element(); }

    /** A pool's {@code offer}. */
    public final boolean hb$lend(E task) {
        if (bounded && anyBoolean()) return false;
        lent = task;
        Blocking.elementAdded(this);
        hb$write();
        return true;
    }

    private boolean hb$offer(E element) {
        if (bounded && anyBoolean()) return false;
        hb$add(element);
        return true;
    }

    public boolean offer(E element) { return hb$offer(element); }

    public boolean offerFirst(E element) { return hb$offer(element); }

    public boolean offerLast(E element) { return hb$offer(element); }

    public boolean add(E element) {
        if (!offer(element)) throw Failures.ILLEGAL_STATE;
        return true;
    }

    public void addFirst(E element) {
        if (!offerFirst(element)) throw Failures.ILLEGAL_STATE;
    }

    public void addLast(E element) {
        if (!offerLast(element)) throw Failures.ILLEGAL_STATE;
    }

    public void push(E element) { addFirst(element); }

    protected int hb$capacity() { return capacity; }

    private static void hb$block() throws InterruptedException {
        Engine.pause();
        Thread.hb$checkInterrupt();
    }

    public void put(E element) throws InterruptedException {
        hb$block();
        if (bounded) Blocking.awaitRoom(this, hb$capacity());
        hb$add(element);
    }

    public void putFirst(E element) throws InterruptedException { put(element); }

    public void putLast(E element) throws InterruptedException { put(element); }

    public boolean offer(E element, long timeout, TimeUnit unit) throws InterruptedException {
        hb$block();
        return hb$offer(element);
    }

    public boolean offerFirst(E element, long timeout, TimeUnit unit) throws InterruptedException {
        return offer(element, timeout, unit);
    }

    public boolean offerLast(E element, long timeout, TimeUnit unit) throws InterruptedException {
        return offer(element, timeout, unit);
    }

    public E take() throws InterruptedException {
        hb$block();
        Blocking.awaitElement(this);
        hb$write();
        return hb$take();
    }

    public E takeFirst() throws InterruptedException { return take(); }

    public E takeLast() throws InterruptedException { return take(); }

    public E poll(long timeout, TimeUnit unit) throws InterruptedException {
        hb$block();
        return hb$poll();
    }

    public E pollFirst(long timeout, TimeUnit unit) throws InterruptedException { return poll(timeout, unit); }

    public E pollLast(long timeout, TimeUnit unit) throws InterruptedException { return poll(timeout, unit); }

    public int remainingCapacity() { return anyInt(0, Integer.MAX_VALUE); }

    @PerCall
    public int drainTo(Collection<? super E> target) { return drainTo(target, Integer.MAX_VALUE); }

    @PerCall
    public int drainTo(Collection<? super E> target, int limit) {
        if (target == this) throw Failures.ILLEGAL_ARGUMENT;
        hb$write();
        while (anyBoolean()) target.add(hb$take());
        return anyInt(0, Integer.MAX_VALUE);
    }
}
