// known false alarm: data-race entries
import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;

/** Peterson's mutex for three threads, on volatile accesses to array elements: each level holds one thread back. */
public class FilterLock {
    static final int THREADS = 3;
    static final VarHandle SLOT = MethodHandles.arrayElementVarHandle(int[].class);
    static final int[] level = new int[THREADS], victim = new int[THREADS];
    static int entries;

    static void work(int me) {
        for (int at = 1; at < THREADS; at++) {
            SLOT.setVolatile(level, me, at);
            SLOT.setVolatile(victim, at, me);
            for (int other = 0; other < THREADS; other++) {
                if (other == me) continue;
                while ((int) SLOT.getVolatile(level, other) >= at && (int) SLOT.getVolatile(victim, at) == me) {}
            }
        }
        entries++;
        SLOT.setVolatile(level, me, 0);
    }

    public static void main(String[] args) {
        new Thread(() -> work(1)).start();
        new Thread(() -> work(2)).start();
        work(0);
    }
}
