// args: --library
import java.util.function.IntSupplier;

/** Objects of hidden classes are reached through the factories that return them. */
public class Factories {
    public interface Counter { void add(); int total(); }

    private static final class Locked implements Counter {
        private int total;
        public synchronized void add() { total++; } // expect data-race total
        public int total() { return total; } // expect data-race total
    }

    private static final class Simple implements Counter {
        private int sum;
        public void add() { sum++; }
        public int total() { return sum; }
    }

    private static final class Global implements Counter {
        private int count;
        public void add() { count++; } // expect data-race count
        public int total() { return count; } // expect data-race count
    }

    private static final Counter GLOBAL = new Global();
    private static int tickets;

    public static Counter locked() { return new Locked(); }
    public static Counter simple() { return new Simple(); }
    public static Counter global() { return GLOBAL; }
    public static IntSupplier tickets() { return () -> tickets++; } // expect data-race tickets
}
