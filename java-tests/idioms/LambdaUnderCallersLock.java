import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.locks.Lock;
import java.util.concurrent.locks.ReentrantLock;
import java.util.function.Supplier;

/** Lambdas and inner objects run under the lock of the instance that they have captured, and see its parts. */
public class LambdaUnderCallersLock {
    static class Item {
        int hits;
    }

    final List<Item> items = new ArrayList<>();
    final Lock lock = new ReentrantLock();
    final Map<String, Integer> counts = new HashMap<>();
    int sum, puts, runs;

    synchronized void visit() {
        items.add(new Item());
        items.forEach(item -> sum += ++item.hits);
        new Runnable() {
            @Override public void run() { runs++; }
        }.run();
    }

    <T> T locked(Supplier<T> action) {
        lock.lock();
        try {
            return action.get();
        } finally {
            lock.unlock();
        }
    }

    void put() {
        locked(() -> counts.put("key", ++puts));
    }

    public static void main(String[] args) {
        for (int i = 0; i < 2; i++) {
            LambdaUnderCallersLock shared = new LambdaUnderCallersLock();
            for (int t = 0; t < 2; t++) new Thread(() -> { shared.visit(); shared.put(); }).start();
        }
    }
}
