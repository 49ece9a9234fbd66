import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicReference;

/** An opaque store or load does not keep the volatile accesses around it in order. */
public class VolatileBehindOpaque {
    static class Gauge {
        volatile int level = 7;
    }

    static final AtomicReference<Gauge> shared = new AtomicReference<>();
    static final AtomicInteger ready = new AtomicInteger();
    static volatile int data;

    public static void main(String[] args) {
        new Thread(() -> {
            shared.setOpaque(new Gauge());
            data = 1;
            ready.set(1);
        }).start();
        Gauge gauge = shared.get();
        if (gauge != null) System.out.println(gauge.level); // expect values level = 0, 7
        if (ready.getOpaque() == 1) System.out.println(data); // expect values data = 0, 1
    }
}
