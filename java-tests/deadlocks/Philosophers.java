/** Threads of one loop each take two neighbouring forks. */
public class Philosophers {
    public static void main(String[] args) {
        Object[] forks = new Object[5];
        for (int i = 0; i < 5; i++) forks[i] = new Object();
        for (int i = 0; i < 5; i++) {
            Object left = forks[i], right = forks[(i + 1) % 5];
            new Thread(() -> { synchronized (left) { synchronized (right) { } } }).start(); // expect deadlock
        }
    }
}
