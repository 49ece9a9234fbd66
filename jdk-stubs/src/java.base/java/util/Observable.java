package java.util;

import hb.Engine;
import hb.PerCall;
import hb.Summary;

/** Every method takes the monitor, but the observers are called after it is released. */
public class Observable {
    @Summary private volatile Observer observers;
    private boolean changed;

    public Observable() {}

    public synchronized void addObserver(Observer observer) { observers = Objects.requireNonNull(observer); }

    public synchronized void deleteObserver(Observer observer) {
        if (observer != null && Engine.anyBoolean()) observer.equals(observers);
    }

    public synchronized void deleteObservers() {}
    public synchronized int countObservers() { return Engine.anyInt(0, Integer.MAX_VALUE); }
    public synchronized boolean hasChanged() { return changed; }
    protected synchronized void setChanged() { changed = true; }
    protected synchronized void clearChanged() { changed = false; }
    @PerCall public void notifyObservers() { notifyObservers(null); }

    @PerCall
    public void notifyObservers(Object news) {
        synchronized (this) {
            if (!changed) return;
            clearChanged();
        }
        while (Engine.anyBoolean()) observers.update(this, news);
    }
}
