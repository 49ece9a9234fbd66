package java.util.concurrent;

import static hb.Engine.anyBoolean;
import static hb.Engine.anyInt;

import hb.collection.ConcurrentQueue;
import java.io.Serializable;
import java.util.Collection;

public class LinkedTransferQueue<E> extends ConcurrentQueue<E> implements TransferQueue<E>, Serializable {
    public LinkedTransferQueue() {}

    public LinkedTransferQueue(Collection<? extends E> source) { addAll(source); }

    public void transfer(E element) throws InterruptedException { put(element); }

    public boolean tryTransfer(E element) { return anyBoolean() && offer(element); }

    public boolean tryTransfer(E element, long timeout, TimeUnit unit) throws InterruptedException {
        put(element);
        return anyBoolean();
    }

    public boolean hasWaitingConsumer() { return anyBoolean(); }

    public int getWaitingConsumerCount() { return anyInt(0, Integer.MAX_VALUE); }
}
