/** Dijkstra's mutex: take the turn from an idle thread, then check that nobody else got as far. */
public class Dijkstra {
    static final int IDLE = 0, ASKING = 1, ENTERING = 2;
    static volatile int stageA, stageB;
    static volatile int turn = 1;
    static int entries;

    static void first() {
        for (int round = 0; round < 100; round++) {
            do {
                stageA = ASKING;
                while (turn != 1) {
                    if (stageB == IDLE) turn = 1;
                }
                stageA = ENTERING;
            } while (stageB == ENTERING);
            entries++;
            stageA = IDLE;
        }
    }

    static void second() {
        for (int round = 0; round < 100; round++) {
            do {
                stageB = ASKING;
                while (turn != 2) {
                    if (stageA == IDLE) turn = 2;
                }
                stageB = ENTERING;
            } while (stageA == ENTERING);
            entries++;
            stageB = IDLE;
        }
    }

    public static void main(String[] args) {
        new Thread(Dijkstra::first).start();
        second();
    }
}
