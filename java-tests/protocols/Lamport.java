/** Lamport's fast mutex: without contention, a thread enters after three writes and two reads. */
public class Lamport {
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
                while (busyB) Thread.onSpinWait();
                if (owner != 1) {
                    while (owner != 0) Thread.onSpinWait();
                    continue;
                }
            }
            entries++;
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
                while (busyA) Thread.onSpinWait();
                if (owner != 2) {
                    while (owner != 0) Thread.onSpinWait();
                    continue;
                }
            }
            entries++;
            owner = 0;
            busyB = false;
        }
    }

    public static void main(String[] args) {
        new Thread(Lamport::first).start();
        second();
    }
}
