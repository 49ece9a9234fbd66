import java.lang.reflect.Field;

/** Field.set writes with no putfield, and as strongly as the field is declared. */
public class ReflectedField {
    int plain, untouched;
    volatile Object published;

    public static void main(String[] args) throws Exception {
        ReflectedField box = new ReflectedField();
        Field plain = ReflectedField.class.getDeclaredField("plain");
        Field published = ReflectedField.class.getDeclaredField("published");
        new Thread(() -> {
            try {
                plain.setInt(box, 5); // expect data-race plain
                published.set(box, "done");
                int u = box.untouched;
            } catch (IllegalAccessException e) {
                throw new AssertionError(e);
            }
        }).start();
        int a = box.plain; // expect values plain = 0, 5; data-race plain
        int b = box.untouched; // expect values untouched = 0
        Object c = box.published; // expect values published = null, String
    }
}
