import java.lang.invoke.MethodHandles;
import java.lang.reflect.Field;

/** No `Field` writes a static final field, and no `VarHandle` a final one. A static field that is not final is written. */
public class ConstantsRefuse {
    static final int LIMIT = three();
    static int level = 1;
    static int refusals;
    final int size = three();

    static int three() { return 3; }

    public static void main(String[] args) throws Exception {
        Field limit = ConstantsRefuse.class.getDeclaredField("LIMIT");
        limit.setAccessible(true);
        try { limit.setInt(null, 7); } catch (IllegalAccessException refused) { refusals = 1; }
        ConstantsRefuse.class.getDeclaredField("level").setInt(null, 7);
        ConstantsRefuse it = new ConstantsRefuse();
        try {
            MethodHandles.lookup().findVarHandle(ConstantsRefuse.class, "size", int.class).set(it, 7);
        } catch (UnsupportedOperationException refused) {
            refusals = 2;
        }
        System.out.println(LIMIT); // expect values LIMIT = 3
        System.out.println(it.size); // expect values size = 3
        System.out.println(level); // expect values level includes 7
        System.out.println(refusals); // expect values refusals includes 2
    }
}
