package javax.realtime;

import hb.Engine;
import hb.PerCall;
import hb.Quiet;

/** A thread whose priority comes from its scheduling parameters and may exceed the ordinary range. */
public class RealtimeThread extends Thread {
    @Quiet private SchedulingParameters scheduling;

    @PerCall public RealtimeThread() { this(null, null, null, null, null, null); }
    @PerCall public RealtimeThread(SchedulingParameters scheduling) { this(scheduling, null, null, null, null, null); }

    @PerCall
    public RealtimeThread(SchedulingParameters scheduling, ReleaseParameters release) {
        this(scheduling, release, null, null, null, null);
    }

    /** With no parameters, the priority is the scheduler's choice. */
    @PerCall
    public RealtimeThread(SchedulingParameters scheduling, ReleaseParameters release, MemoryParameters memory,
            MemoryArea area, ProcessingGroupParameters group, Runnable logic) {
        super(logic);
        this.scheduling = scheduling;
        if (scheduling instanceof PriorityParameters parameters) parameters.applyTo(this);
        else hb$setPriority(Engine.anyInt(MIN_PRIORITY, Integer.MAX_VALUE));
    }

    public static RealtimeThread currentRealtimeThread() { return (RealtimeThread) Engine.current(); }
    public SchedulingParameters getSchedulingParameters() { return scheduling; }

    @PerCall
    public void setSchedulingParameters(SchedulingParameters scheduling) {
        this.scheduling = scheduling;
        if (scheduling instanceof PriorityParameters parameters) parameters.applyTo(this);
    }

    public static boolean waitForNextPeriod() {
        Engine.pause();
        return Engine.anyBoolean();
    }
}
