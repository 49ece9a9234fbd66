// args: --scheduler realtime
import javax.realtime.PriorityParameters;
import javax.realtime.RealtimeThread;

/** After Figure 17 of Miné 2017: priorities alone do not prevent a deadlock. */
public class Figure17 {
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
        new RealtimeThread(new PriorityParameters(20)) {
            @Override public void run() { first(); }
        }.start();
        new RealtimeThread(new PriorityParameters(30)) {
            @Override public void run() { while (waitForNextPeriod()) second(); }
        }.start();
    }
}
