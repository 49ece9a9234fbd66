import java.util.Comparator;

/** Code with no model may apply a comparator that the JDK has built around the program's own function. */
public class ComposedFunctionGivenAway {
    static int keysComputed;

    static native void sort(Object[] items, Comparator<Object> order);

    public static void main(String[] args) {
        if (args.length == 0) return;
        Comparator<Object> order = Comparator.comparing(item -> keysComputed++).reversed(); // expect data-race keysComputed
        for (int t = 0; t < 2; t++) new Thread(() -> sort(args.clone(), order)).start();
    }
}
