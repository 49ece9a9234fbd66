// args: --scheduler realtime --check deadlock

/** A thread starts with the priority that its creator had when it was made. */
public class InheritedAtCreation {
    static int early, late;

    public static void main(String[] args) {
        Thread.currentThread().setPriority(2);
        Thread madeLow = new Thread(() -> early = -100);
        Thread.currentThread().setPriority(9);
        Thread madeHigh = new Thread(() -> late = -100);
        Thread.currentThread().setPriority(5);
        madeLow.start();
        madeHigh.start();
        early = 100;
        late = 100;
        int kept = early; // expect values early = 100
        int lost = late; // expect values late = -100, 100
    }
}
