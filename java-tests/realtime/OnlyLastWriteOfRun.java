// args: --scheduler realtime --check deadlock

/** The low thread sees what the high one leaves when it yields; the high one sees every step of the low one. */
public class OnlyLastWriteOfRun {
    static int down, up;

    static void low() {
        up = 1;
        up = 2;
        int seen = down; // expect values down = 0, 2, 3
    }

    static void high() throws Exception {
        down = 1;
        down = 2;
        Thread.yield();
        down = 3;
        int seen = up; // expect values up = 0..2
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
