// args: --scheduler realtime
import javax.realtime.PriorityParameters;
import javax.realtime.RealtimeThread;

/** With no ceilings the high thread preempts the low one between its two monitors. */
public class NoCeilingDeadlocks {
    static final Object a = new Object(), b = new Object();

    public static void main(String[] args) throws Exception {
        new RealtimeThread(new PriorityParameters(20)) {
            @Override public void run() { synchronized (a) { synchronized (b) { } } } // expect deadlock
        }.start();
        new RealtimeThread(new PriorityParameters(25)) {
            @Override public void run() { waitForNextPeriod(); synchronized (b) { synchronized (a) { } } } // expect deadlock
        }.start();
    }
}
