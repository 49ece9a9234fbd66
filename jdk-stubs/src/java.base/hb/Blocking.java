package hb;

/**
 * Tells the {@code deadlock} rule where a model may wait for ever, and what ends such a wait. None of these orders or
 * protects anything, so they change no value and no race.
 */
public final class Blocking {
    private Blocking() {}

    /** Takes the monitor, and keeps it until the calling method ends. */
    public static native void holdMonitor(Object monitor);

    /** The same for one of several locks inside the object, such as a bin of a map. With null it does nothing. */
    public static native void holdStripe(Object owner);

    /** Waits until some thread calls {@link #elementAdded} on the queue. */
    public static native void awaitElement(Object queue);

    public static native void elementAdded(Object queue);

    /** If more than this many elements are ever added, waits until some thread calls {@link #roomMade}. */
    public static native void awaitRoom(Object queue, int capacity);

    public static native void roomMade(Object queue);

    /** Waits for every activity of the group, if the timeout is surely at least {@code Integer.MAX_VALUE}. */
    public static native void awaitTermination(Object group, long timeout);

    /** As {@link Engine#notifyOn}, but only one of the waiters wakes up. */
    public static native void notifyOne(Object key);

    public static native void interrupted(Thread thread);
}
