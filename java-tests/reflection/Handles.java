import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;

/** The access mode, not the declaration, decides whether accesses through a VarHandle race. */
public class Handles {
    static long total;
    int loose;

    public static void main(String[] args) throws Exception {
        VarHandle totals = MethodHandles.lookup().findStaticVarHandle(Handles.class, "total", long.class);
        VarHandle loose = MethodHandles.lookup().findVarHandle(Handles.class, "loose", int.class);
        VarHandle elements = MethodHandles.arrayElementVarHandle(int[].class);
        Handles box = new Handles();
        int[] cells = new int[2];
        Thread other = new Thread(() -> {
            totals.getAndAdd(2L);
            elements.setVolatile(cells, 0, 1);
            loose.set(box, 1); // expect data-race loose
        });
        other.start();
        long a = (long) totals.getVolatile();
        int b = (int) elements.getVolatile(cells, 0);
        int c = (int) loose.get(box); // expect data-race loose
        other.join();
        long d = total; // expect values total includes 2
    }
}
