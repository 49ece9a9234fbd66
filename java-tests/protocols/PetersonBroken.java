/** Giving up the turn before announcing interest lets both threads in. */
public class PetersonBroken {
    static volatile boolean wantsA, wantsB;
    static volatile int turn;
    static int entries;

    static void first() {
        for (int round = 0; round < 100; round++) {
            turn = 2;
            wantsA = true;
            while (wantsB && turn == 2) Thread.onSpinWait();
            entries++; // expect data-race entries
            wantsA = false;
        }
    }

    static void second() {
        for (int round = 0; round < 100; round++) {
            turn = 1;
            wantsB = true;
            while (wantsA && turn == 1) Thread.onSpinWait();
            entries++; // expect data-race entries
            wantsB = false;
        }
    }

    public static void main(String[] args) {
        new Thread(PetersonBroken::first).start();
        second();
    }
}
