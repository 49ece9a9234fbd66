/** The slow path does not wait for a thread that is already on the fast one. */
public class LamportBroken {
    static volatile boolean busyA, busyB;
    static volatile int last, owner;
    static int entries;

    static void first() {
        for (int round = 0; round < 100; round++) {
            busyA = true;
            last = 1;
            if (owner != 0) {
                busyA = false;
                while (owner != 0) Thread.onSpinWait();
                continue;
            }
            owner = 1;
            if (last != 1) {
                busyA = false;
                if (owner != 1) {
                    while (owner != 0) Thread.onSpinWait();
                    continue;
                }
            }
            entries++; // expect data-race entries
            owner = 0;
            busyA = false;
        }
    }

    static void second() {
        for (int round = 0; round < 100; round++) {
            busyB = true;
            last = 2;
            if (owner != 0) {
                busyB = false;
                while (owner != 0) Thread.onSpinWait();
                continue;
            }
            owner = 2;
            if (last != 2) {
                busyB = false;
                if (owner != 2) {
                    while (owner != 0) Thread.onSpinWait();
                    continue;
                }
            }
            entries++; // expect data-race entries
            owner = 0;
            busyB = false;
        }
    }

    public static void main(String[] args) {
        new Thread(LamportBroken::first).start();
        second();
    }
}
