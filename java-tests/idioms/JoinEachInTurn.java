/** Each thread is joined before the next starts, except in the second loop, which joins the one before. */
public class JoinEachInTurn {
    static int inTurn, overlapping;

    public static void main(String[] args) throws Exception {
        for (int i = 0; i < 3; i++) {
            Thread t = new Thread(() -> inTurn++);
            t.start();
            t.join();
        }
        int r = inTurn;
        Thread previous = null;
        for (int i = 0; i < 3; i++) {
            Thread t = new Thread(() -> overlapping++); // expect data-race overlapping
            t.start();
            if (previous != null) previous.join();
            previous = t;
        }
    }
}
