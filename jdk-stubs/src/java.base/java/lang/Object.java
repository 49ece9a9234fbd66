package java.lang;

import hb.AnyReceiver;
import hb.Engine;
import hb.Operations;
import hb.PerCall;
import hb.Quiet;
import hb.Summary;

/** Besides its own API, it holds what the default model of a method needs on every object. */
@Operations(needMonitor = {"wait", "notify", "notifyAll"})
public class Object {
    /** The state of an object whose traits say that it is not thread-safe. */
    public int hb$state;
    /** The arguments that methods with no model may have kept. */
    @Summary @Quiet public Object hb$kept;
    /** Those among them that such methods may call back later. */
    @Summary @Quiet public Object hb$callbacks;

    /** The analyzer writes this method, and the other native ones, anew for each class. */
    public final native Class<?> getClass();

    /** A shallow copy, made without a constructor. */
    public final native Object hb$copy();

    /** A new array of this array's class. */
    public final native Object hb$newArray(int length);

    /** Calls, any number of times, each method in which the program overrides a library's. */
    public final native void hb$callBack(Object host);

    /** The same, with this object as the host. */
    public final native void hb$callBackSelf();

    /** What code with no model may do with an argument that it knows only as an Object. */
    public final native void hb$inspect();

    /** This object, or null if its class is a model's. The points-to analysis follows no call on null. */
    public final native Object hb$ifNotModel();

    /** This object, or null if its class is unknown or missing. */
    public final native Object hb$ifKnown();

    /** May call one of the program's methods that implement a listener of the JDK. */
    public final native void hb$hear(Object host);

    /** May call one of the program's methods that paint a component. */
    public final native void hb$paint(Object host);

    /** May call one method of this object's management interfaces. */
    public final native void hb$manage(Object host);

    /** The accessor, an Unsafe, for this object's field at that offset, or for this array's elements. */
    public final native Object hb$locate(long offset);

    /** Reads what serialization reads, and calls the methods that it calls. */
    public final native void hb$serialize(java.io.ObjectOutputStream stream);

    /** What {@code defaultWriteObject} does for this object. */
    public final native void hb$serializeFields(java.io.ObjectOutputStream stream);

    /** What does the work of a model that only passes calls on. Unlike a test, a call keeps the two apart for points-to. */
    public Object hb$unwrapped() { return this; }

    public final void hb$callBackKept() {
        while (Engine.anyBoolean()) {
            hb$callbacks.hb$callBack(this);
        }
    }

    public int hashCode() {
        return Engine.anyInt();
    }

    public boolean equals(Object other) {
        return this == other;
    }

    public String toString() {
        hashCode();
        return Engine.anyString();
    }

    /** A context for each receiver would make a copy of each copy. */
    @PerCall
    @AnyReceiver
    protected Object clone() throws CloneNotSupportedException {
        if (!(this instanceof Cloneable)) {
            throw new CloneNotSupportedException();
        }
        return hb$copy();
    }

    protected void finalize() throws Throwable {}

    @PerCall
    public final void wait() throws InterruptedException {
        if (!Engine.holdsMonitor(this)) throw new IllegalMonitorStateException();
        Thread.hb$checkInterrupt();
        Engine.waitMonitor(this, false);
        Thread.hb$checkInterrupt();
    }

    @PerCall
    public final void wait(long millis) throws InterruptedException {
        if (millis < 0) {
            throw new IllegalArgumentException();
        }
        if (!Engine.holdsMonitor(this)) throw new IllegalMonitorStateException();
        Thread.hb$checkInterrupt();
        Engine.waitMonitor(this, millis != 0);
        Thread.hb$checkInterrupt();
    }

    @PerCall
    public final void wait(long millis, int nanos) throws InterruptedException {
        wait(nanos < 0 || nanos > 999_999 ? -1 : nanos > 0 && millis == 0 ? 1 : millis);
    }

    @PerCall
    public final void notify() {
        if (!Engine.holdsMonitor(this)) throw new IllegalMonitorStateException();
        hb.Blocking.notifyOne(this);
    }

    @PerCall
    public final void notifyAll() {
        if (!Engine.holdsMonitor(this)) throw new IllegalMonitorStateException();
        Engine.notifyOn(this);
    }
}
