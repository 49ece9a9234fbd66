import java.lang.ref.WeakReference;

/** A weak reference may have been cleared. */
public class WeakReferences {
    static class Target {}
    static Object seen;

    public static void main(String[] args) {
        seen = new WeakReference<>(new Target()).get();
        Object r = seen; // expect values seen = null, Target
    }
}
