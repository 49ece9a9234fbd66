// args: --library
/** `ThreadSafe` is a promise to the package too, and on a method it is about that method alone. */
public class Promises {
    @interface ThreadSafe { }

    @ThreadSafe
    static class Hidden {
        private int a, guarded;
        void note() { a++; } // expect high data-race a
        synchronized void add() { guarded++; }
    }

    static class Silent {
        private int b;
        void note() { b++; }
    }

    @ThreadSafe
    public static class Open {
        private int c, helped;
        void note() { c++; } // expect high data-race c
        public synchronized void add() { help(); }
        void help() { helped++; }
    }

    public static class Partly {
        private int d, e, own;
        @ThreadSafe public void note() { d++; } // expect high data-race d
        @ThreadSafe public int peek() { return e; } // expect high data-race e
        public void set() { e = 1; }
        public void tidy() { own++; }
    }

    public interface Sink {
        @ThreadSafe void accept();
    }

    public static class Counting implements Sink {
        private int f;
        @Override public void accept() { f++; } // expect high data-race f
    }
}
