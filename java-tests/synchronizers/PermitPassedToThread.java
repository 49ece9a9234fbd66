import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Semaphore;
import java.util.concurrent.atomic.AtomicBoolean;

/** A permit goes to the one new thread that releases it, and the starter no longer has it. */
public class PermitPassedToThread {
    static final ExecutorService pool = Executors.newCachedThreadPool();
    static final Semaphore turn = new Semaphore(1);
    static final AtomicBoolean busy = new AtomicBoolean();
    static final AtomicBoolean shared = new AtomicBoolean();
    static int rounds;
    static int sweeps;
    static int afterStart;
    static int afterRelease;
    static int byTwins;

    static void throughPool() {
        if (!turn.tryAcquire()) return;
        rounds++;
        pool.execute(() -> {
            try {
                rounds++;
            } finally {
                turn.release();
            }
        });
    }

    static void throughThread() {
        if (!busy.compareAndSet(false, true)) return;
        new Thread(() -> {
            sweeps++;
            afterStart++;
            busy.set(false);
            afterRelease++; // expect data-race afterRelease
        }).start();
        afterStart++; // expect data-race afterStart
    }

    static void toTwoThreads() {
        if (!shared.compareAndSet(false, true)) return;
        for (int i = 0; i < 2; i++) {
            new Thread(() -> {
                byTwins++; // expect data-race byTwins
                shared.set(false);
            }).start();
        }
    }

    public static void main(String[] args) throws InterruptedException {
        for (int i = 0; i < args.length + 2; i++) {
            Thread caller = new Thread(() -> {
                throughPool();
                throughThread();
                toTwoThreads();
            });
            caller.start();
            if (args.length == 0) caller.join();
        }
        pool.shutdown();
    }
}
