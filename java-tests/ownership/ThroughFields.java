import java.util.*;
import java.util.concurrent.locks.*;

/** Values that are used in a field under its lock, and outside the lock once they are swapped out. */
public class ThroughFields {
    static class Event { int seen; }

    static class Batcher {
        private List<Event> pending = new ArrayList<>();

        synchronized void add(Event event) { pending.add(event); }

        synchronized List<Event> drain() {
            if (pending.isEmpty()) return new ArrayList<>();
            List<Event> all = pending;
            pending = new ArrayList<>();
            return all;
        }
    }

    static void batches() {
        Batcher batcher = new Batcher();
        for (int i = 0; i < 2; i++) {
            new Thread(() -> {
                batcher.add(new Event());
                List<Event> all = batcher.drain();
                for (Event event : all) event.seen++;
                all.clear();
            }).start();
        }
    }

    static class Screen {
        private final Lock lock = new ReentrantLock();
        private int[] front = new int[2], back = new int[2];

        void draw() {
            lock.lock();
            try {
                back[0]++;
            } finally {
                lock.unlock();
            }
        }

        void show() {
            lock.lock();
            try {
                int[] drawn = back;
                back = front;
                front = drawn;
            } finally {
                lock.unlock();
            }
            front[1] = front[0];
            front[0] = 0;
        }
    }

    static void doubleBuffer() {
        Screen screen = new Screen();
        for (int i = 0; i < 2; i++) new Thread(screen::draw).start();
        new Thread(() -> {
            for (int i = 0; i < 2; i++) screen.show();
        }).start();
    }

    static class Letter { int stamps; }

    static class Mailbox {
        private Letter letter = new Letter();

        synchronized void put(Letter next) {
            letter = next;
            notifyAll();
        }

        synchronized Letter take() throws InterruptedException {
            while (letter == null) wait();
            Letter taken = letter;
            letter = null;
            return taken;
        }
    }

    static void mailbox() {
        Mailbox box = new Mailbox();
        for (int i = 0; i < 2; i++) {
            new Thread(() -> {
                try {
                    Letter letter = box.take();
                    letter.stamps++;
                    box.put(letter);
                } catch (InterruptedException e) {
                    throw new IllegalStateException(e);
                }
            }).start();
        }
    }

    static StringBuilder log = new StringBuilder();

    static synchronized void write(String text) { log.append(text); }

    static void flush() {
        StringBuilder full;
        synchronized (ThroughFields.class) {
            full = log;
            log = new StringBuilder();
        }
        full.reverse();
    }

    public static void main(String[] args) {
        for (int i = 0; i < 2; i++) batches();
        doubleBuffer();
        mailbox();
        for (int i = 0; i < 2; i++) {
            new Thread(() -> {
                write("a");
                flush();
            }).start();
        }
    }
}
