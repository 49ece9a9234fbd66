import java.util.Arrays;

/** The list of Arrays.asList writes through to its array. */
public class ArrayAsList {
    static class Old {}
    static class New {}
    static Object seen;

    public static void main(String[] args) {
        Object[] array = {new Old()};
        Arrays.asList(array).set(0, new New());
        seen = Arrays.copyOf(array, 1)[0];
        Object r = seen; // expect values seen includes New
    }
}
