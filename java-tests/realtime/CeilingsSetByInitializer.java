// args: --scheduler realtime
import javax.realtime.MonitorControl;
import javax.realtime.PriorityCeilingEmulation;
import javax.realtime.PriorityParameters;
import javax.realtime.RealtimeThread;

/** Ceilings that a class initializer sets are in force for every user of the class. */
public class CeilingsSetByInitializer {
    static final Object a = new Object(), b = new Object(), c = new Object();

    static {
        MonitorControl.setMonitorControl(a, PriorityCeilingEmulation.instance(30));
        MonitorControl.setMonitorControl(b, PriorityCeilingEmulation.instance(30));
        MonitorControl.setMonitorControl(c, PriorityCeilingEmulation.instance(30));
    }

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
        new RealtimeThread(new PriorityParameters(20)) {
            @Override public void run() { first(); }
        }.start();
        new RealtimeThread(new PriorityParameters(30)) {
            @Override public void run() { while (waitForNextPeriod()) second(); }
        }.start();
    }
}
