import java.util.concurrent.atomic.AtomicInteger;

/** Release and acquire let each thread miss the announcement of the other. */
public class PetersonReleaseAcquire {
    static final AtomicInteger wantsA = new AtomicInteger(), wantsB = new AtomicInteger();
    static final AtomicInteger turn = new AtomicInteger();
    static int entries;

    static void first() {
        for (int round = 0; round < 100; round++) {
            wantsA.setRelease(1);
            turn.setRelease(2);
            while (wantsB.getAcquire() == 1 && turn.getAcquire() == 2) Thread.onSpinWait();
            entries++; // expect data-race entries
            wantsA.setRelease(0);
        }
    }

    static void second() {
        for (int round = 0; round < 100; round++) {
            wantsB.setRelease(1);
            turn.setRelease(1);
            while (wantsA.getAcquire() == 1 && turn.getAcquire() == 1) Thread.onSpinWait();
            entries++; // expect data-race entries
            wantsB.setRelease(0);
        }
    }

    public static void main(String[] args) {
        new Thread(PetersonReleaseAcquire::first).start();
        second();
    }
}
