// requires: java 21

/** Builders start threads like any other. */
public class VirtualThreads {
    static int virtual, platform, unstarted, stray;

    public static void main(String[] args) throws Exception {
        Thread.ofVirtual().name("v").start(() -> virtual = 1).join();
        Thread.ofPlatform().daemon().start(() -> platform = 2).join();
        Thread later = Thread.ofVirtual().unstarted(() -> unstarted++);
        unstarted = 3;
        later.start();
        later.join();
        int r = virtual + platform + unstarted; // expect values virtual = 1; values platform = 2; values unstarted includes 4
        Thread.startVirtualThread(() -> stray = 1); // expect data-race stray
        int s = stray; // expect values stray = 0, 1
    }
}
