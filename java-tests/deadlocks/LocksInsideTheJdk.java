/** Each buffer holds its own monitor while it reads the other, and an initializer waits for a thread that needs it. */
public class LocksInsideTheJdk {
    static class Warm {
        static int size;

        static {
            Thread loader = new Thread(Warm::load);
            loader.start();
            try {
                loader.join(); // expect deadlock
            } catch (InterruptedException e) {
                throw new IllegalStateException(e);
            }
        }

        static void load() { size = 1; }
    }

    public static void main(String[] args) {
        if (args.length == 0) return;
        StringBuffer left = new StringBuffer("l"), right = new StringBuffer("r");
        new Thread(() -> left.append(right)).start(); // expect deadlock
        right.append(left); // expect deadlock
        System.out.println(Warm.size);
    }
}
