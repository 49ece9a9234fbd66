/** Each class breaks one condition of initialization under a lock. */
public class WriteOnceNearMisses {
    static class Reset {
        Object value;

        Object get() {
            synchronized (this) {
                if (value == null) value = new Object();
            }
            return value; // expect data-race value
        }

        synchronized void clear() { value = null; }
    }

    static class Replaced {
        Object held;

        Object get() {
            synchronized (this) {
                if (held == null) held = new Object();
            }
            return held; // expect data-race held
        }

        synchronized void replace() { held = new Object(); }
    }

    static class TwoSections {
        boolean isDone;
        int late;

        int get() {
            synchronized (this) {
                if (isDone) return 0;
                isDone = true;
            }
            synchronized (this) { late = 1; }
            return 1;
        }

        int peek() {
            synchronized (this) {
                if (!isDone) return 0;
            }
            return late; // expect data-race late
        }
    }

    static class Waits {
        boolean isOpen;
        int afterWait;

        void pause() {
            try { wait(1); } catch (InterruptedException e) { }
        }

        int get() {
            synchronized (this) {
                if (!isOpen) {
                    pause();
                    afterWait = 1;
                    isOpen = true;
                }
            }
            return afterWait; // expect data-race afterWait
        }
    }

    static class FlagTooSoon {
        volatile boolean isReady;
        int size;

        void mark() { isReady = true; }

        int get() {
            if (!isReady) {
                synchronized (this) {
                    if (!isReady) {
                        mark();
                        size = 8;
                    }
                }
            }
            return size; // expect data-race size
        }
    }

    static class OtherObject {
        boolean isSet;
        int amount;

        synchronized void ensure() {
            if (!isSet) {
                amount = 1;
                isSet = true;
            }
        }

        int of(OtherObject other) {
            ensure();
            return other.amount; // expect data-race amount
        }
    }

    static class SetWithoutLock {
        volatile boolean isBuilt;
        int part;

        int get() {
            synchronized (this) {
                if (!isBuilt) {
                    part = 1;
                    isBuilt = true;
                }
            }
            return 0;
        }

        int force() {
            isBuilt = true;
            return isBuilt ? part : 0; // expect data-race part
        }
    }

    public static void main(String[] args) {
        Reset reset = new Reset();
        Replaced replaced = new Replaced();
        TwoSections two = new TwoSections();
        Waits waits = new Waits();
        FlagTooSoon soon = new FlagTooSoon();
        OtherObject left = new OtherObject(), right = new OtherObject();
        SetWithoutLock unlocked = new SetWithoutLock();
        for (int i = 0; i < 2; i++) {
            new Thread(() -> System.out.println("" + reset.get() + replaced.get())).start();
            new Thread(() -> System.out.println(two.get() + waits.get() + soon.get() + left.of(right) + unlocked.get())).start();
        }
        reset.clear();
        replaced.replace();
        System.out.println(two.peek() + right.of(left) + unlocked.force());
    }
}
