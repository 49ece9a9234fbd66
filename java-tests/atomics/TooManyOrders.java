import java.util.concurrent.atomic.AtomicInteger;

/** The stores have more orders than the joint interpretation can afford, and the race is still reported. */
public class TooManyOrders {
    static final AtomicInteger x = new AtomicInteger(), y = new AtomicInteger(), z = new AtomicInteger();
    static int data;

    static void stir(int id) {
        x.setRelease(id);
        y.setRelease(x.getAcquire() + id);
        z.setRelease(y.getAcquire() + id);
        x.setRelease(z.getAcquire());
        if (x.getAcquire() == 6) data = id; // expect data-race data
    }

    public static void main(String[] args) {
        new Thread(() -> stir(1)).start();
        new Thread(() -> stir(2)).start();
        new Thread(() -> stir(3)).start();
        stir(4);
    }
}
