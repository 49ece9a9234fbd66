/** The last check looks for the wrong stage, and two threads can both believe that they have the turn. */
public class DijkstraBroken {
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
            } while (stageB == ASKING);
            entries++; // expect data-race entries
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
            } while (stageA == ASKING);
            entries++; // expect data-race entries
            stageB = IDLE;
        }
    }

    public static void main(String[] args) {
        new Thread(DijkstraBroken::first).start();
        second();
    }
}
