import java.util.*;
import java.util.concurrent.*;

/** Orders pass with their parts through three queues, each served by several threads. A constant marks the end. */
public class Pipeline {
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

    public static void main(String[] args) {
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
}
