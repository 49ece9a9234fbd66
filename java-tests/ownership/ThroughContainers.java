import java.util.*;
import java.util.concurrent.*;
import java.util.concurrent.atomic.AtomicReference;

/** Objects that change hands through containers. Each is touched only between a take and the next give. */
public class ThroughContainers {
    static void twice(Runnable step) {
        for (int i = 0; i < 2; i++) new Thread(step).start();
    }

    static class Buffer { int length; final byte[] bytes = new byte[4]; }

    static class BufferPool {
        private final Deque<Buffer> free = new ArrayDeque<>();

        synchronized Buffer acquire() { return free.isEmpty() ? new Buffer() : free.pop(); }

        synchronized void release(Buffer buffer) {
            buffer.length = 0;
            free.push(buffer);
        }
    }

    static void pool() {
        BufferPool pool = new BufferPool();
        twice(() -> {
            Buffer buffer = pool.acquire();
            try {
                buffer.bytes[buffer.length++] = 1;
            } finally {
                pool.release(buffer);
            }
        });
    }

    static class Scratch { int uses; }

    static void spare() {
        AtomicReference<Scratch> spare = new AtomicReference<>();
        twice(() -> {
            Scratch scratch = spare.getAndSet(null);
            if (scratch == null) scratch = new Scratch();
            scratch.uses++;
            spare.set(scratch);
        });
    }

    static class Tally { int count; final List<String> words = new ArrayList<>(); }

    static void tallies() {
        ConcurrentMap<String, Tally> tallies = new ConcurrentHashMap<>();
        twice(() -> {
            Tally one = new Tally();
            one.count = 1;
            tallies.merge("a", one, (old, more) -> {
                old.count += more.count;
                return old;
            });
            tallies.computeIfPresent("a", (key, old) -> {
                old.words.add(key);
                return old;
            });
            Tally closed = tallies.remove("a");
            if (closed != null) closed.count = closed.words.size();
        });
    }

    public static void main(String[] args) {
        pool();
        spare();
        tallies();
    }
}
