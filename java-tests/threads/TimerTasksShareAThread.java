import java.util.Timer;
import java.util.TimerTask;

/** Tasks of one timer never overlap; those of two timers do. */
public class TimerTasksShareAThread {
    static int oneTimer, twoTimers;
    static class Local extends TimerTask {
        @Override public void run() { oneTimer++; }
    }
    static class Global extends TimerTask {
        @Override public void run() { twoTimers++; } // expect data-race twoTimers
    }

    public static void main(String[] args) throws Exception {
        Timer first = new Timer(true), second = new Timer(true);
        first.schedule(new Local(), 0, 5);
        first.schedule(new Local(), 1);
        first.schedule(new Global(), 0);
        second.schedule(new Global(), 0);
        Thread.sleep(10);
    }
}
