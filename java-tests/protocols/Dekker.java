/** Dekker's mutex: on a clash, the thread whose turn it is not withdraws. */
public class Dekker {
    static volatile boolean wantsA, wantsB;
    static volatile int turn = 1;
    static int entries;

    static void first() {
        for (int round = 0; round < 100; round++) {
            wantsA = true;
            while (wantsB) {
                if (turn == 2) {
                    wantsA = false;
                    while (turn == 2) Thread.onSpinWait();
                    wantsA = true;
                }
            }
            entries++;
            turn = 2;
            wantsA = false;
        }
    }

    static void second() {
        for (int round = 0; round < 100; round++) {
            wantsB = true;
            while (wantsA) {
                if (turn == 1) {
                    wantsB = false;
                    while (turn == 1) Thread.onSpinWait();
                    wantsB = true;
                }
            }
            entries++;
            turn = 1;
            wantsB = false;
        }
    }

    public static void main(String[] args) {
        new Thread(Dekker::first).start();
        second();
    }
}
