/** The second thread does not look again after raising its flag. */
public class BurnsBroken {
    static volatile boolean wantsA, wantsB;
    static int entries;

    static void first() {
        for (int round = 0; round < 100; round++) {
            wantsA = true;
            while (wantsB) Thread.onSpinWait();
            entries++; // expect data-race entries
            wantsA = false;
        }
    }

    static void second() {
        for (int round = 0; round < 100; round++) {
            do {
                wantsB = false;
                while (wantsA) Thread.onSpinWait();
                wantsB = true;
            } while (false);
            entries++; // expect data-race entries
            wantsB = false;
        }
    }

    public static void main(String[] args) {
        new Thread(BurnsBroken::first).start();
        second();
    }
}
