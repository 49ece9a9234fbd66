package java.util.concurrent;

import hb.Engine;
import hb.PerCall;
import java.time.Duration;

public enum TimeUnit {
    NANOSECONDS, MICROSECONDS, MILLISECONDS, SECONDS, MINUTES, HOURS, DAYS;

    @PerCall public long convert(long duration, TimeUnit from) { return scaled(duration); }
    public long convert(Duration duration) { return Engine.anyLong(); }
    @PerCall public long toNanos(long duration) { return scaled(duration); }
    @PerCall public long toMicros(long duration) { return scaled(duration); }
    @PerCall public long toMillis(long duration) { return scaled(duration); }
    @PerCall public long toSeconds(long duration) { return scaled(duration); }
    @PerCall public long toMinutes(long duration) { return scaled(duration); }
    @PerCall public long toHours(long duration) { return scaled(duration); }
    @PerCall public long toDays(long duration) { return scaled(duration); }

    public void sleep(long timeout) throws InterruptedException { Thread.sleep(0); }
    public void timedJoin(Thread thread, long timeout) throws InterruptedException { thread.join(1); }

    @PerCall
    public void timedWait(Object monitor, long timeout) throws InterruptedException {
        if (timeout > 0) monitor.wait(1);
    }

    /** Conversions saturate, so they keep a duration from turning negative. */
    private static long scaled(long duration) {
        return duration >= 0 ? Engine.anyLong() & Long.MAX_VALUE : Engine.anyLong();
    }
}
