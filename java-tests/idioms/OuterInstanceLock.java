/** An inner object's fields are guarded by its outer instance, but not by the inner object's own monitor too. */
public class OuterInstanceLock {
    class Entry {
        int guarded, mixed;
        void update() { synchronized (OuterInstanceLock.this) { guarded++; mixed++; } } // expect data-race mixed
        synchronized void touch() { mixed++; } // expect data-race mixed
    }

    public static void main(String[] args) {
        Entry[] entries = new Entry[2];
        for (int i = 0; i < 2; i++) entries[i] = new OuterInstanceLock().new Entry();
        for (int t = 0; t < 2; t++) new Thread(() -> { for (Entry e : entries) { e.update(); e.touch(); } }).start();
    }
}
