// args: --scheduler realtime --check deadlock

/** Threads from one loop preempt each other, but not a higher thread. */
public class ManyOfOnePriority {
    static int shared, top;

    public static void main(String[] args) {
        Thread.currentThread().setPriority(2);
        for (int i = 0; i < 3; i++) {
            new Thread(() -> {
                top = -100;
                shared = 1;
                shared = 2;
                int seen = shared; // expect values shared = 1, 2
            }).start();
        }
        Thread.currentThread().setPriority(9);
        top = 100;
        int kept = top; // expect values top = 100
    }
}
