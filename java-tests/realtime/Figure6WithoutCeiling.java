// args: --scheduler realtime --check deadlock
import javax.realtime.PriorityParameters;
import javax.realtime.RealtimeThread;

/** With no ceiling, the middle thread preempts the low one inside its section. */
public class Figure6WithoutCeiling {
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
        new RealtimeThread(new PriorityParameters(11)) {
            @Override public void run() { while (true) update(); }
        }.start();
        new RealtimeThread(new PriorityParameters(20)) {
            @Override public void run() {
                while (waitForNextPeriod()) {
                    int seen = glob; // expect values glob = 0, 100, 102
                }
            }
        }.start();
        new RealtimeThread(new PriorityParameters(30)) {
            @Override public void run() { while (waitForNextPeriod()) update(); }
        }.start();
    }
}
