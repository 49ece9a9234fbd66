import java.util.*;
import java.util.concurrent.*;
import java.util.concurrent.atomic.AtomicReference;

/** Objects that change hands through containers. Each is touched only between a take and the next give. */
public class ThroughContainers {
    interface Step { void run() throws Exception; }

    static void twice(Step step) {
        for (int i = 0; i < 2; i++) {
            new Thread(() -> {
                try {
                    step.run();
                } catch (Exception e) {
                    throw new IllegalStateException(e);
                }
            }).start();
        }
    }

    static class Order {
        static final Order LAST = new Order();
        int stage;
        final int[] sums = new int[2];
        final List<Line> lines = new ArrayList<>();
    }

    static class Line { int price; }

    static void pipeline() {
        BlockingQueue<Order> placed = new LinkedBlockingQueue<>(), priced = new ArrayBlockingQueue<>(8);
        Queue<Order> billed = new ConcurrentLinkedQueue<>();
        twice(() -> {
            Order order = new Order();
            order.lines.add(new Line());
            placed.put(order);
            placed.put(Order.LAST);
        });
        twice(() -> {
            for (Order order = placed.take(); order != Order.LAST; order = placed.take()) {
                for (Line line : order.lines) line.price++;
                order.stage = 1;
                priced.put(order);
            }
        });
        twice(() -> {
            Order order = priced.take();
            int stage = order.stage; // expect values stage includes 1
            order.lines.forEach(line -> order.sums[0] += line.price++);
            order.stage = 2;
            billed.add(order);
        });
        twice(() -> {
            Order order = billed.poll();
            if (order != null) order.stage = order.sums[0]++;
        });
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
        pipeline();
        pool();
        spare();
        tallies();
    }
}
