/** The second start throws. */
public class StartTwice {
    static int refused;

    public static void main(String[] args) throws Exception {
        Thread t = new Thread();
        t.start();
        try { t.start(); } catch (IllegalThreadStateException e) { refused = 1; }
        int r = refused; // expect values refused includes 1
    }
}
