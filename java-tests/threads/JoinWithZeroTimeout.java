/** A timeout of zero waits forever. */
public class JoinWithZeroTimeout {
    static int x;

    public static void main(String[] args) throws Exception {
        Thread t = new Thread(() -> x = 1);
        t.start();
        t.join(0);
        int r = x; // expect values x = 1
    }
}
