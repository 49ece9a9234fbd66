package java.util.concurrent;

import static hb.Engine.anyBoolean;

import hb.collection.ConcurrentQueue;
import java.util.Collection;

public class DelayQueue<E extends Delayed> extends ConcurrentQueue<E> implements BlockingQueue<E> {
    public DelayQueue() {}

    public DelayQueue(Collection<? extends E> source) { addAll(source); }

    public void hb$add(E element) {
        hb$searchSorted(element);
        super.hb$add(element);
    }

    public void hb$write() {
        while (anyBoolean()) hb$element().getDelay(TimeUnit.NANOSECONDS);
        hb$sift();
    }

    // The bound on E gives these methods descriptors of their own.

    public boolean add(E element) { return super.add(element); }

    public boolean offer(E element) { return super.offer(element); }

    public boolean offer(E element, long timeout, TimeUnit unit) { return offer(element); }

    public void put(E element) { offer(element); }

    public E take() throws InterruptedException { return super.take(); }

    public E poll() { return hb$poll(); }

    public E poll(long timeout, TimeUnit unit) throws InterruptedException { return super.poll(timeout, unit); }

    public E peek() { return super.peek(); }

    public E remove() { return super.remove(); }
}
