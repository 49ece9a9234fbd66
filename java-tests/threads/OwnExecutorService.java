import java.util.List;
import java.util.concurrent.AbstractExecutorService;
import java.util.concurrent.TimeUnit;

/** A user's executor gets submit from its base class. */
public class OwnExecutorService {
    static int x;
    static class PerTask extends AbstractExecutorService {
        @Override public void execute(Runnable task) { new Thread(task).start(); }
        @Override public void shutdown() { }
        @Override public List<Runnable> shutdownNow() { return List.of(); }
        @Override public boolean isShutdown() { return false; }
        @Override public boolean isTerminated() { return false; }
        @Override public boolean awaitTermination(long timeout, TimeUnit unit) { return false; }
    }

    public static void main(String[] args) throws Exception {
        new PerTask().submit(() -> { x = 1; }).get();
        int r = x; // expect values x = 1
    }
}
