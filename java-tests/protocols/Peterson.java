/** Peterson's mutex: announce interest, then let the other thread go first. */
public class Peterson {
    static volatile boolean wantsA, wantsB;
    static volatile int turn;
    static int entries;

    static void first() {
        for (int round = 0; round < 100; round++) {
            wantsA = true;
            turn = 2;
            while (wantsB && turn == 2) Thread.onSpinWait();
            entries++;
            wantsA = false;
        }
    }

    static void second() {
        for (int round = 0; round < 100; round++) {
            wantsB = true;
            turn = 1;
            while (wantsA && turn == 1) Thread.onSpinWait();
            entries++;
            wantsB = false;
        }
    }

    public static void main(String[] args) {
        new Thread(Peterson::first).start();
        second();
    }
}
