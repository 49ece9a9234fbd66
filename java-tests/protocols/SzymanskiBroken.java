/** The second thread leaves the waiting room without letting the first go ahead. */
public class SzymanskiBroken {
    static final int OUTSIDE = 0, ARRIVING = 1, WAITING = 2, IN_DOORWAY = 3, DOOR_CLOSED = 4;
    static volatile int stageA, stageB;
    static int entries;

    static void first() {
        for (int round = 0; round < 100; round++) {
            stageA = ARRIVING;
            while (stageB >= IN_DOORWAY) Thread.onSpinWait();
            stageA = IN_DOORWAY;
            if (stageB == ARRIVING) {
                stageA = WAITING;
                while (stageB != DOOR_CLOSED) Thread.onSpinWait();
            }
            stageA = DOOR_CLOSED;
            entries++; // expect data-race entries
            for (int other = stageB; other == WAITING || other == IN_DOORWAY; other = stageB) Thread.onSpinWait();
            stageA = OUTSIDE;
        }
    }

    static void second() {
        for (int round = 0; round < 100; round++) {
            stageB = ARRIVING;
            while (stageA >= IN_DOORWAY) Thread.onSpinWait();
            stageB = IN_DOORWAY;
            if (stageA == ARRIVING) {
                stageB = WAITING;
                while (stageA != DOOR_CLOSED) Thread.onSpinWait();
            }
            stageB = DOOR_CLOSED;
            entries++; // expect data-race entries
            stageB = OUTSIDE;
        }
    }

    public static void main(String[] args) {
        new Thread(SzymanskiBroken::first).start();
        second();
    }
}
