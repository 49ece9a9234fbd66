/** A race on a hostile constant, a race on a float, a division that may fail, and a native method. */
public class Board {
    static String banner = "plain";
    static double ratio;
    static int share = 1;

    static void deface() {
        banner = "</script><img src=x>";
        ratio = Double.POSITIVE_INFINITY;
        share = 0;
    }

    static native void log(int value);

    public static void main(String[] args) {
        new Thread(Board::deface).start();
        System.out.println(banner);
        System.out.println(ratio);
        log(100 / share);
    }
}
