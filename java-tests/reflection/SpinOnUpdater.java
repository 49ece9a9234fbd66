import java.util.concurrent.atomic.AtomicLongFieldUpdater;

public class SpinOnUpdater {
    static final AtomicLongFieldUpdater<SpinOnUpdater> COUNT = AtomicLongFieldUpdater.newUpdater(SpinOnUpdater.class, "count");
    volatile long count;
    int data;

    public static void main(String[] args) {
        SpinOnUpdater box = new SpinOnUpdater();
        new Thread(() -> { box.data = 1; COUNT.incrementAndGet(box); }).start();
        while (COUNT.get(box) == 0) {}
        int r = box.data; // expect values data = 1
    }
}
