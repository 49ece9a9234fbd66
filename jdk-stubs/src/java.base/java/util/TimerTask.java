package java.util;

import hb.Engine;
import hb.Quiet;

public abstract class TimerTask implements Runnable {
    /** Scheduled or cancelled before, after which a timer refuses it. */
    @Quiet boolean used;

    protected TimerTask() {}

    public abstract void run();

    public boolean cancel() {
        used = true;
        return Engine.anyBoolean();
    }

    public long scheduledExecutionTime() { return Engine.anyLong(); }
}
