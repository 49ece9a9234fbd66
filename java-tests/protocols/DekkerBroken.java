/** Looking at the other flag only once lets the thread whose turn it is walk in on the other. */
public class DekkerBroken {
    static volatile boolean wantsA, wantsB;
    static volatile int turn = 1;
    static int entries;

    static void first() {
        for (int round = 0; round < 100; round++) {
            wantsA = true;
            if (wantsB) {
                if (turn == 2) {
                    wantsA = false;
                    while (turn == 2) Thread.onSpinWait();
                    wantsA = true;
                }
            }
            entries++; // expect data-race entries
            turn = 2;
            wantsA = false;
        }
    }

    static void second() {
        for (int round = 0; round < 100; round++) {
            wantsB = true;
            if (wantsA) {
                if (turn == 1) {
                    wantsB = false;
                    while (turn == 1) Thread.onSpinWait();
                    wantsB = true;
                }
            }
            entries++; // expect data-race entries
            turn = 1;
            wantsB = false;
        }
    }

    public static void main(String[] args) {
        new Thread(DekkerBroken::first).start();
        second();
    }
}
