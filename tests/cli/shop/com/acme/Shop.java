package com.acme;

import org.parts.Parts;

/** Shares objects of a library with a second thread. A comment names what races on its line. */
public class Shop {
    static final Parts.Bag bag = Parts.bag();
    static final Parts.Bag locked = Parts.bag();
    static final Parts.Bag unshared = Parts.bag();
    static final Parts.Log log = new Parts.Log();
    static final Parts.Name name = new Parts.Name("a");
    static final int[] totals = new int[1];
    private static int visits;

    static void work() {
        bag.add("a"); // Bag
        bag.view().size(); // Bag
        synchronized (locked) {
            locked.add("a");
        }
        log.print("a");
        name.upper();
        Parts.increase(totals); // int[]
    }

    public static void main(String[] args) {
        final StringBuilder text = new StringBuilder();
        Runnable task = new Runnable() {
            public void run() {
                visits++; // visits
                text.append("a"); // StringBuilder
                work();
            }
        };
        new Thread(() -> task.run()).start();
        Parts.tick();
        unshared.add("a");
        task.run();
    }
}
