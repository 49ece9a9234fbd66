/** Each thread gets its own initial value, but what is set may be shared. */
public class ThreadLocalConfines {
    static class Own { int uses; }
    static class Shared { int calls; }
    static final ThreadLocal<Own> own = ThreadLocal.withInitial(Own::new);
    static final ThreadLocal<Shared> given = new ThreadLocal<>();
    static void work(Shared shared) {
        own.get().uses++;
        given.set(shared);
        given.get().calls++; // expect data-race calls
    }

    public static void main(String[] args) throws Exception {
        Shared shared = new Shared();
        new Thread(() -> work(shared)).start();
        work(shared);
    }
}
