// args: --scheduler realtime --check division-by-zero

/** A test by the high thread holds until it yields; one by the low thread does not. */
public class CheckThenUseByPriority {
    static volatile int up = 1, down = 1;

    static void low() {
        up = 0;
        if (down != 0) System.out.println(10 / down); // expect division-by-zero
    }

    static void high() throws Exception {
        down = 0;
        int share = up != 0 ? 10 / up : 0;
        if (up != 0) {
            Thread.yield();
            share = 10 / up; // expect division-by-zero
        }
        Thread.yield();
    }

    public static void main(String[] args) throws Exception {
        Thread.currentThread().setPriority(9);
        Thread low = new Thread(() -> { while (true) low(); });
        low.setPriority(1);
        low.start();
        while (true) high();
    }
}
