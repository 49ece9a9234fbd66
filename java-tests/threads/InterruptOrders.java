/** An interrupt happens before the point where it is noticed. */
public class InterruptOrders {
    static int reason, late;

    public static void main(String[] args) throws Exception {
        Thread t = new Thread(() -> {
            try {
                Thread.sleep(10_000);
            } catch (InterruptedException e) {
                int r = reason; // expect values reason = 7
                int s = late; // expect values late = 0, 1; data-race late
            }
        });
        t.start();
        reason = 7;
        t.interrupt();
        late = 1; // expect data-race late
    }
}
