import java.lang.reflect.Field;
import sun.misc.Unsafe;

/** An offset stands for its one field. */
public class UnsafeOffsets {
    static final Unsafe UNSAFE;
    static final long STATE;
    static {
        try {
            Field instance = Unsafe.class.getDeclaredField("theUnsafe");
            instance.setAccessible(true);
            UNSAFE = (Unsafe) instance.get(null);
            STATE = UNSAFE.objectFieldOffset(UnsafeOffsets.class.getDeclaredField("state"));
        } catch (ReflectiveOperationException e) {
            throw new ExceptionInInitializerError(e);
        }
    }
    volatile int state, other;

    public static void main(String[] args) {
        UnsafeOffsets box = new UnsafeOffsets();
        new Thread(() -> {
            UNSAFE.compareAndSwapInt(box, STATE, 0, 6);
            int o = box.other;
        }).start();
        int a = box.state; // expect values state = 0, 6
        int b = box.other; // expect values other = 0
    }
}
