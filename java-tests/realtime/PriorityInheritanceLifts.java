// args: --scheduler realtime --check deadlock

/** The holder of a monitor runs at the priority of whoever waits for it, also through another holder. */
public class PriorityInheritanceLifts {
    static final Object near = new Object(), far = new Object();
    static int inside, outside;

    static void start(Thread thread, int priority) {
        thread.setPriority(priority);
        thread.start();
    }

    public static void main(String[] args) throws Exception {
        Thread low = new Thread(() -> { synchronized (far) { inside = -100; } outside = -100; });
        Thread link = new Thread(() -> { synchronized (near) { synchronized (far) { } } });
        Thread high = new Thread(() -> { Thread.yield(); synchronized (near) { } });
        start(low, 1);
        start(link, 2);
        start(high, 9);
        Thread.sleep(1);
        inside = 100;
        outside = 100;
        int lifted = inside; // expect values inside = -100, 100
        int kept = outside; // expect values outside = 100
    }
}
