// args: --check assertion
import java.util.concurrent.atomic.AtomicIntegerFieldUpdater;

/** A reader that sees the same even version before and after has a consistent pair. */
public class SequenceLock {
    static final AtomicIntegerFieldUpdater<SequenceLock> VERSION =
            AtomicIntegerFieldUpdater.newUpdater(SequenceLock.class, "version");
    volatile int version, left, right;

    void write(int value) {
        VERSION.incrementAndGet(this);
        left = value;
        right = value;
        VERSION.incrementAndGet(this);
    }

    public static void main(String[] args) {
        SequenceLock pair = new SequenceLock();
        new Thread(() -> { pair.write(1); pair.write(2); }).start();
        int before = pair.version, a = pair.left, b = pair.right, after = pair.version;
        assert before != after || before % 2 == 1 || a == b;
        assert before != after || a == b; // expect assertion
    }
}
