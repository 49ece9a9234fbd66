// args: --scheduler realtime --check deadlock
import javax.realtime.MonitorControl;
import javax.realtime.PriorityCeilingEmulation;
import javax.realtime.PriorityParameters;
import javax.realtime.RealtimeThread;

/** After Figure 6 of Miné 2017: under a ceiling, the middle thread never sees an update halfway. */
public class Figure6 {
    static final Object m = new Object();
    static int glob;

    static void update() {
        synchronized (m) {
            glob = 100;
            glob += 2;
            int printed = glob; // expect values glob = 102
        }
    }

    public static void main(String[] args) {
        MonitorControl.setMonitorControl(m, PriorityCeilingEmulation.instance(30));
        new RealtimeThread(new PriorityParameters(11)) {
            @Override public void run() { while (true) update(); }
        }.start();
        new RealtimeThread(new PriorityParameters(20)) {
            @Override public void run() {
                while (waitForNextPeriod()) {
                    int seen = glob; // expect values glob = 0, 102
                }
            }
        }.start();
        new RealtimeThread(new PriorityParameters(30)) {
            @Override public void run() { while (waitForNextPeriod()) update(); }
        }.start();
    }
}
