import java.lang.ref.Cleaner;

/** A cleaning action may run on another thread at any time. */
public class CleanerAction {
    static int before, freed;

    public static void main(String[] args) throws Exception {
        before = 1;
        Cleaner.create().register(new Object(), () -> freed = before); // expect values before = 1; data-race freed
        int r = freed; // expect values freed = 0, 1
    }
}
