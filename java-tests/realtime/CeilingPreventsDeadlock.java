// args: --scheduler realtime
import javax.realtime.MonitorControl;
import javax.realtime.PriorityCeilingEmulation;
import javax.realtime.PriorityParameters;
import javax.realtime.RealtimeThread;

/** Under ceilings, a thread that holds one monitor is not preempted by a user of the other. */
public class CeilingPreventsDeadlock {
    static final Object a = new Object(), b = new Object();

    public static void main(String[] args) throws Exception {
        MonitorControl.setMonitorControl(a, PriorityCeilingEmulation.instance(30));
        MonitorControl.setMonitorControl(b, PriorityCeilingEmulation.instance(30));
        new RealtimeThread(new PriorityParameters(20)) {
            @Override public void run() { synchronized (a) { synchronized (b) { } } }
        }.start();
        new RealtimeThread(new PriorityParameters(25)) {
            @Override public void run() { waitForNextPeriod(); synchronized (b) { synchronized (a) { } } }
        }.start();
    }
}
