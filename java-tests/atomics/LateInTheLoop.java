// args: --check data-race,division-by-zero

/** A race and an error that need a thousand turns are found, although the counters are widened long before. */
public class LateInTheLoop {
    static volatile int turns;
    static int data;

    public static void main(String[] args) {
        new Thread(() -> {
            for (int i = 0; i < 2000; i++) {
                turns++;
                if (i == 1000) data = 1; // expect data-race data
            }
        }).start();
        int seen = turns; // expect values turns includes 0, 1500
        if (seen == 500) data = 2; // expect data-race data
        int share = 100 / (seen - 1500); // expect division-by-zero
    }
}
