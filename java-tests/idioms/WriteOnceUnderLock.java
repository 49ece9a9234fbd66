import java.util.HashMap;
import java.util.Map;
import java.util.concurrent.locks.Lock;
import java.util.concurrent.locks.ReentrantLock;

/** A section that finds a field unset comes before every thread that has seen it set, so the later reads need no lock. */
public class WriteOnceUnderLock {
    static class Lazy {
        private Map<String, String> table;

        String get(String key) {
            synchronized (this) {
                if (table == null) {
                    table = new HashMap<>();
                    table.put("a", "b");
                }
            }
            return table.get(key);
        }
    }

    static class FlagFirst {
        private boolean isLoaded = false;
        private int width;

        private synchronized void ensureLoaded() {
            if (isLoaded) return;
            isLoaded = true;
            load();
        }

        private void load() { width = 3; }

        int width() {
            ensureLoaded();
            return width;
        }
    }

    static class CheckedTwice {
        private final Lock lock = new ReentrantLock();
        private volatile boolean isReady;
        private int size;

        boolean isReady() { return isReady; }

        int size() {
            if (!isReady()) {
                lock.lock();
                try {
                    if (!isReady) {
                        size = 8;
                        isReady = true;
                    }
                } finally {
                    lock.unlock();
                }
            }
            return size;
        }
    }

    static Object shared;

    static Object same(Object value) { return value; }

    static synchronized void make() {
        if (shared == null) shared = new Object();
    }

    public static void main(String[] args) {
        for (int round = 0; round < 2; round++) {
            Lazy lazy = new Lazy();
            FlagFirst first = new FlagFirst();
            CheckedTwice twice = new CheckedTwice();
            for (int i = 0; i < args.length + 2; i++) {
                new Thread(() -> {
                    if (same(lazy) != null) make();
                    System.out.println(lazy.get("a") + first.width() + twice.size() + shared);
                }).start();
            }
        }
    }
}
