package hb;

import static hb.Engine.anyBoolean;
import static hb.Engine.anyDouble;
import static hb.Engine.anyInt;
import static hb.Engine.anyLong;
import static hb.Engine.anyString;

/** The operations that the analyzer implements itself. Every model is written on top of them. */
public final class Engine {
    /** Lock mode: re-entrant and held by one thread. */
    public static final int EXCLUSIVE = 0;
    /** Lock mode: held by many threads at once; excludes only {@link #EXCLUSIVE} holders. */
    public static final int SHARED = 1;
    /** Lock mode: a binary lock with no owner, trusted only if every unlock is made by a holder. */
    public static final int PERMIT = 2;

    private Engine() {}

    public static native boolean anyBoolean();

    public static native int anyInt();

    /** Any value from {@code lo} to {@code hi}, both included. */
    public static native int anyInt(int lo, int hi);

    public static native long anyLong();

    public static native float anyFloat();

    public static native double anyDouble();

    /** Any string but null. */
    public static native String anyString();

    /** Ends the path. */
    public static native void unreachable();

    /** Adds an entry to the report's assumptions, at the user's call. The kind must be a constant. */
    public static native void assume(String kind);

    /** States that no element of this array, which the caller has just allocated, holds its default any more. */
    public static native void filled(Object array);

    /**
     * Runs {@code handle.hb$run()} in a new thread, in which {@link #current} is {@code current}. A handle is
     * spawned at most once, so one that is allocated once gives a unique thread. The group may be null.
     */
    public static native void spawn(Activity handle, Thread current, Object group);

    public static native Thread current();

    /** Returns once the activity has ended, or at once if it has not started. */
    public static native void join(Object handle);

    /** Returns once the activity has started and ended. */
    public static native void await(Object handle);

    /** As {@link #join}, for a poll or a timed wait that succeeded: it orders alike and cannot deadlock. */
    public static native void joinNoWait(Object handle);

    /** As {@link #await}, for a poll or a timed wait that succeeded. */
    public static native void awaitNoWait(Object handle);

    /** Returns once every activity of the group has ended; none is spawned later. */
    public static native void joinGroup(Object group);

    /** Returns once every activity that the function object has returned has ended; it is not called again. */
    public static native void joinResults(Object function);

    /** Returns once every activity spawned into the group during this call of the calling method has ended. */
    public static native void joinScope(Object group);

    /** Acquires a lock that is distinct from the key's monitor and orders like one. */
    public static native void lock(Object key, int mode);

    /** As {@link #lock}, for an attempt that succeeded without blocking. */
    public static native void lockNoWait(Object key, int mode);

    public static native void unlock(Object key, int mode);

    /** Releases the object's monitor and acquires it again. A timed wait needs no notification. */
    public static native void waitMonitor(Object monitor, boolean timed);

    /** Releases the lock and acquires it again. A timed wait needs no signal. */
    public static native void waitLock(Object key, boolean timed);

    /** Lets other holders of the lock run. Unlike {@link #waitLock}, it is part of no deadlock. */
    public static native void yieldLock(Object key);

    public static native void notifyOn(Object key);

    public static native boolean isLocked(Object key);

    /** True if the thread surely holds the key's exclusive lock, else any boolean. */
    public static native boolean holdsLock(Object key);

    /** What follows is ordered as if the thread had found itself to be this one. Any object that stands for one thread will do. */
    public static native void runAs(Object thread);

    /** As {@link #holdsLock}, for the object's monitor. */
    public static native boolean holdsMonitor(Object monitor);

    /** Any boolean if the thread holds a lock, else false. Only then does running a callback here differ from spawning it. */
    public static native boolean mayHoldLock();

    /** Any boolean if the handle is allocated once, and may have been spawned and not joined. Else false. */
    public static native boolean mayBeRunning(Object handle);

    /** Any object that the argument may be at some time in some run. Null only if the call graph shows none. */
    public static native <T> T ever(T value);

    public static native void countDown(Object key);

    /** Returns after at least {@code count} count-downs of the key, which happen before the return. */
    public static native void awaitCount(Object key, int count);

    /** As {@link #awaitCount}, for a poll or a timed wait that succeeded. */
    public static native void awaitCountNoWait(Object key, int count);

    /** The thread arrives at a barrier that lets nobody pass until this many threads have. Zero: the number is not known. */
    public static native void arrive(Object barrier, int parties);

    /**
     * Adds to the thread's count for the barrier. If no more threads arrive than it has parties, what two of them do at
     * different counts is ordered. An activity that advances and never arrives acts for one of the parties.
     */
    public static native void advance(Object barrier, int steps);

    /** The thread may block here. */
    public static native void pause();

    public static native void setPriority(Thread thread, int priority);

    /** Sets the priority ceiling of a monitor, or with null of all that have none of their own; -1 is no ceiling. */
    public static native void setCeiling(Object monitor, int ceiling);
}
