package javax.realtime;

import hb.Engine;
import hb.PerCall;
import hb.Quiet;
import hb.Summary;

/** Changing the priority changes that of every thread that was given these parameters. */
public class PriorityParameters extends SchedulingParameters {
    @Quiet private int priority;
    @Summary @Quiet private Thread user;

    public PriorityParameters(int priority) { this.priority = priority; }

    public int getPriority() { return priority; }

    /** There may be several users, so no single one is sure to be the one that changes. */
    @PerCall
    public void setPriority(int priority) {
        this.priority = priority;
        while (Engine.anyBoolean()) user.hb$setPriority(priority);
    }

    final void applyTo(Thread thread) {
        user = thread;
        thread.hb$setPriority(priority);
    }
}
