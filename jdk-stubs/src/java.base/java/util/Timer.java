package java.util;

import hb.Activity;
import hb.Engine;
import hb.PerCall;
import hb.Quiet;

/** Each scheduled task is an activity. The timer has one thread, so its tasks run under one lock. */
public class Timer {
    private final Thread thread = new Thread();
    @Quiet private boolean stopped;

    public Timer() {}
    public Timer(boolean daemon) {}
    public Timer(String name) {}
    public Timer(String name, boolean daemon) {}

    @PerCall public void schedule(TimerTask task, long delay) { start(task, delay < 0, false); }
    @PerCall public void schedule(TimerTask task, Date time) { start(task, false, false); }
    @PerCall public void schedule(TimerTask task, long delay, long period) { start(task, delay < 0 || period <= 0, true); }
    @PerCall public void schedule(TimerTask task, Date first, long period) { start(task, period <= 0, true); }
    @PerCall public void scheduleAtFixedRate(TimerTask task, Date first, long period) { start(task, period <= 0, true); }

    @PerCall
    public void scheduleAtFixedRate(TimerTask task, long delay, long period) {
        start(task, delay < 0 || period <= 0, true);
    }

    public void cancel() { stopped = true; }
    public int purge() { return Engine.anyInt(0, Integer.MAX_VALUE); }

    @PerCall
    private void start(TimerTask task, boolean badTiming, boolean periodic) {
        if (badTiming) throw new IllegalArgumentException();
        if (Engine.anyBoolean() && (stopped || task.used)) throw new IllegalStateException();
        task.used = true;
        Engine.spawn(new Entry(this, task, periodic), thread, null);
    }

    private static final class Entry implements Activity {
        private final Timer timer;
        private final TimerTask task;
        private final boolean periodic;

        Entry(Timer timer, TimerTask task, boolean periodic) {
            this.timer = timer;
            this.task = task;
            this.periodic = periodic;
        }

        public void hb$run() {
            do {
                Engine.pause();
                Engine.lock(timer, Engine.EXCLUSIVE);
                try {
                    task.run();
                } catch (Throwable failure) {
                    timer.stopped = true;
                    Engine.current().hb$uncaught(failure);
                    return;
                } finally {
                    Engine.unlock(timer, Engine.EXCLUSIVE);
                }
            } while (periodic);
        }
    }
}
