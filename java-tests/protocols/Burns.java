/** Burns's one-bit mutex: the second thread yields to the first. */
public class Burns {
    static volatile boolean wantsA, wantsB;
    static int entries;

    static void first() {
        for (int round = 0; round < 100; round++) {
            wantsA = true;
            while (wantsB) Thread.onSpinWait();
            entries++;
            wantsA = false;
        }
    }

    static void second() {
        for (int round = 0; round < 100; round++) {
            do {
                wantsB = false;
                while (wantsA) Thread.onSpinWait();
                wantsB = true;
            } while (wantsA);
            entries++;
            wantsB = false;
        }
    }

    public static void main(String[] args) {
        new Thread(Burns::first).start();
        second();
    }
}
