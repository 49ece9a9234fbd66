// args: --library
import java.util.List;

/** Callers pass any primitive, null, objects of their own and the library's instances. */
public class Arguments {
    public static class Options {
        private int size = 8;
        private String name = "default";
        public int limit = 1;
        public void setSize(int size) { if (size > 0) this.size = size; }
        public void setName(String name) { this.name = name; }
        public int size() { return size; } // expect values size = 1..2147483647
        public String name() { return name; } // expect values name includes null, String
        public int limit() { return limit; } // expect values limit includes -5, 1, 5
    }

    public static class Account {
        private int balance;
        public synchronized void deposit(int amount) { balance += amount; }
        public synchronized void transfer(Account to, int amount) {
            balance -= amount;
            to.deposit(amount); // expect deadlock
        }
    }

    private static int runs;

    public static void submit(java.util.concurrent.Executor executor) {
        executor.execute(() -> runs++); // expect data-race runs
    }

    public static void fill(List<String> names, int[] sizes, Options options) {
        names.add(options.name());
        sizes[0] = options.size();
    }
}
