import java.lang.reflect.Field;

/** Reflection may rewrite a final field. */
public class FinalFieldSet {
    final int size;
    FinalFieldSet(int size) { this.size = size; }

    public static void main(String[] args) throws Exception {
        FinalFieldSet box = new FinalFieldSet(1);
        Field field = FinalFieldSet.class.getDeclaredField("size");
        field.setAccessible(true);
        field.setInt(box, 2);
        int r = box.size; // expect values size includes 2
    }
}
