// args: --scheduler realtime
import javax.realtime.MonitorControl;
import javax.realtime.PriorityCeilingEmulation;
import javax.realtime.PriorityParameters;
import javax.realtime.RealtimeThread;

/** Ceilings as high as the highest user's priority prevent the deadlock of Figure 17. */
public class Figure17WithCeilings {
    static final Object a = new Object(), b = new Object(), c = new Object();

    static void first() {
        synchronized (a) {
            synchronized (c) { }
            synchronized (b) { }
        }
    }

    static void second() {
        synchronized (b) {
            synchronized (a) { }
        }
    }

    public static void main(String[] args) {
        MonitorControl.setMonitorControl(a, PriorityCeilingEmulation.instance(30));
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
