// args: --entry Listener.on*,NamedEntries.tick

/** `--entry` adds methods that many threads call beside `main`. */
public class NamedEntries {
    static int ticks;

    static class Listener {
        int messages, unused;
        void onMessage(String text) { messages++; } // expect data-race messages
        void other() { unused++; }
    }

    static void tick() { ticks = 1; } // expect data-race ticks

    public static void main(String[] args) {
        System.out.println(ticks); // expect data-race ticks
    }
}
