// args: --library

/** Each `main` is a program of its own: it runs once, with no users beside it, and its own threads may still race. */
public class Tools {
    private static int level, progress, runs;

    public static int level() { return level; }

    public static void main(String[] args) {
        level = args.length;
        new Thread(() -> progress++).start(); // expect high data-race progress
        progress++; // expect high data-race progress
    }

    public static class Other {
        public static void main(String[] args) { level = 2; }
    }

    /** Its initializer runs for the users too. */
    public static class Initialized {
        private static final int[] SLOTS = new int[1];

        public static void main(String[] args) {}
        public static void count() { SLOTS[0]++; } // expect data-race int[]
    }

    public static class Reentered {
        public static void main(String[] args) { runs++; } // expect data-race runs
        public static void run() { main(new String[0]); }
    }

    public static class Overload {
        private static int calls;

        public static void main(int by) { calls += by; } // expect data-race calls
    }
}
