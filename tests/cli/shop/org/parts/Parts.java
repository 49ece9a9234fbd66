package org.parts;

import java.util.ArrayList;
import java.util.List;

/** The library of `Shop`. */
public class Parts {
    static int ticks;

    /** Races by itself. */
    public static void tick() {
        new Thread(() -> ticks++).start();
        ticks++;
    }

    public static void increase(int[] counts) {
        counts[0]++;
    }

    public static Bag bag() {
        return new Bag();
    }

    /** Not thread-safe, in two fields. */
    public static class Bag {
        final List<String> items = new ArrayList<>();
        int size;

        public void add(String item) {
            items.add(item);
            size++;
        }

        public View view() {
            return new View();
        }

        public class View {
            public int size() {
                return size;
            }
        }
    }

    /** Thread-safe, and does not mind losing a count. */
    public static class Log {
        volatile String last;
        int lines;

        public void print(String line) {
            lines++;
            last = line;
        }
    }

    /** Immutable, with a cache. */
    public static class Name {
        final String text;
        String upper;

        public Name(String text) {
            this.text = text;
        }

        public String upper() {
            if (upper == null) {
                upper = text.toUpperCase();
            }
            return upper;
        }
    }
}
