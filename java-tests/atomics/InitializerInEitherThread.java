/** Either thread may run the initializer, which orders its own class's fields and nothing that is read before. */
public class InitializerInEitherThread {
    static class Lazy {
        static int own = 5;
        static { other = 1; } // expect data-race other
    }

    static volatile int copy;
    static int other;

    public static void main(String[] args) {
        new Thread(() -> copy = Lazy.own).start();
        int early = other; // expect values other = 0, 1; data-race other
        int own = Lazy.own; // expect values own = 5
        int late = other; // expect values other includes 1
        int copied = copy; // expect values copy = 0, 5
    }
}
