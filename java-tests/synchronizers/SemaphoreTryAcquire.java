import java.util.concurrent.Semaphore;

/** A permit guards only where the attempt succeeded. */
public class SemaphoreTryAcquire {
    static final Semaphore mutex = new Semaphore(1);
    static int won, lost;
    static void work() {
        if (mutex.tryAcquire()) {
            try { won++; } finally { mutex.release(); }
        } else {
            lost++; // expect data-race lost
        }
    }

    public static void main(String[] args) throws Exception {
        new Thread(SemaphoreTryAcquire::work).start();
        new Thread(SemaphoreTryAcquire::work).start();
        work();
    }
}
