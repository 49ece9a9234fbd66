// args: --scheduler realtime --check deadlock

/** A priority that is set after the start may be in force anywhere in the thread. */
public class RaisedByAnotherThread {
    static int glob;

    public static void main(String[] args) {
        Thread low = new Thread(() -> glob = -100);
        low.setPriority(1);
        low.start();
        glob = 100;
        low.setPriority(9);
        int seen = glob; // expect values glob = -100, 100
    }
}
