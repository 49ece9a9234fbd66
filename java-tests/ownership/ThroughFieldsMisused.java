import java.util.concurrent.locks.*;

/** Swaps that are not atomic, and loans that outlast their lock or that two threads have at once. */
public class ThroughFieldsMisused {
    static class Page { int split, bare, kept, waited, read, copied, both; }

    private Page split = new Page(), bare = new Page(), kept = new Page(), waited = new Page(), read = new Page();
    private Page copied = new Page(), copy, both = new Page();
    private final ReadWriteLock lock = new ReentrantReadWriteLock();

    void swapInTwoSections() {
        Page page;
        synchronized (this) { page = split; }
        synchronized (this) { split = new Page(); }
        page.split++; // expect data-race split
    }

    void swapWithNoLock() {
        Page page = bare; // expect data-race bare
        bare = null;
        if (page != null) page.bare++; // expect data-race bare
    }

    void useAfterSection() {
        Page page, old;
        synchronized (this) { page = kept; }
        page.kept++; // expect data-race kept
        synchronized (this) {
            old = kept;
            kept = new Page();
        }
        old.kept++;
    }

    void useAfterWait() throws InterruptedException {
        Page old;
        synchronized (this) {
            Page page = waited;
            wait(1);
            page.waited++; // expect data-race waited
            old = waited;
            waited = new Page();
        }
        old.waited++;
    }

    void changeUnderReadLock() {
        lock.readLock().lock();
        read.read++; // expect data-race read
        lock.readLock().unlock();
        lock.writeLock().lock();
        Page old = read;
        read = new Page();
        lock.writeLock().unlock();
        old.read++;
    }

    void keepCopy() {
        Page first, second;
        synchronized (this) {
            second = copy;
            copy = null;
            first = copied;
            copied = new Page();
            copy = copied;
        }
        first.copied++; // expect data-race copied
        if (second != null) second.copied++;
    }

    void swapOther(ThroughFieldsMisused other) {
        Page page;
        synchronized (ThroughFieldsMisused.class) {
            page = both;
            other.both = new Page();
            Page old = other.both;
            other.both = old;
            old.hashCode();
        }
        page.both++; // expect data-race both
    }

    public static void main(String[] args) {
        ThroughFieldsMisused it = new ThroughFieldsMisused(), other = new ThroughFieldsMisused();
        for (int i = 0; i < 2; i++) {
            new Thread(() -> {
                it.swapInTwoSections();
                it.swapWithNoLock();
                it.useAfterSection();
                it.changeUnderReadLock();
                it.keepCopy();
                it.swapOther(other);
                try {
                    it.useAfterWait();
                } catch (InterruptedException e) {
                    throw new IllegalStateException(e);
                }
            }).start();
        }
    }
}
