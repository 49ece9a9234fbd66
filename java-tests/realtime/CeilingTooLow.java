// args: --scheduler realtime
import javax.realtime.MonitorControl;
import javax.realtime.PriorityCeilingEmulation;
import javax.realtime.PriorityParameters;
import javax.realtime.RealtimeThread;

/** A thread above the ceiling preempts the holder. */
public class CeilingTooLow {
    static final Object a = new Object(), b = new Object(), c = new Object();

    static void first() {
        synchronized (a) {
            synchronized (c) { }
            synchronized (b) { } // expect deadlock
        }
    }

    static void second() {
        synchronized (b) {
            synchronized (a) { } // expect deadlock
        }
    }

    public static void main(String[] args) {
        MonitorControl.setMonitorControl(a, PriorityCeilingEmulation.instance(25));
        MonitorControl.setMonitorControl(b, PriorityCeilingEmulation.instance(30));
        MonitorControl.setMonitorControl(c, PriorityCeilingEmulation.instance(30));
        new RealtimeThread(new PriorityParameters(20)) {
            @Override public void run() { first(); }
        }.start();
        new RealtimeThread(new PriorityParameters(30)) {
            @Override public void run() { while (waitForNextPeriod()) second(); }
        }.start();
    }
}
