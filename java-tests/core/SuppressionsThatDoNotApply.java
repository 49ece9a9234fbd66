/** A pattern about style says nothing of threads, and a method's suppression excuses only its own accesses. */
public class SuppressionsThatDoNotApply {
    @interface SuppressFBWarnings { String[] value(); }

    static int issued, helpers, total, peeked;

    @SuppressFBWarnings("ST_WRITE_TO_STATIC_FROM_INSTANCE_METHOD")
    void issue() { issued++; } // expect data-race issued

    @SuppressFBWarnings("ISC_INSTANTIATE_STATIC_CLASS")
    void help() { helpers++; } // expect data-race helpers

    @SuppressFBWarnings("IS2_INCONSISTENT_SYNC")
    int peek() { return total + peeked; }

    synchronized void add() { total++; } // expect data-race total

    static synchronized void count() { peeked++; }

    static void work() {
        SuppressionsThatDoNotApply mine = new SuppressionsThatDoNotApply();
        mine.issue();
        mine.help();
        mine.peek();
        mine.add();
        count();
    }

    public static void main(String[] args) {
        new Thread(SuppressionsThatDoNotApply::work).start();
        work();
    }
}
