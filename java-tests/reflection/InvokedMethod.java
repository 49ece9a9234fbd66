import java.lang.invoke.MethodHandles;
import java.lang.invoke.MethodType;
import java.lang.reflect.InvocationTargetException;

public class InvokedMethod {
    int set, returned, handled, untouched;
    static Throwable cause;
    static class Refusal extends Exception {}

    public int store(int value) { set = value; return 9; }
    public void other() { untouched = 1; }
    public void refuse() throws Refusal { throw new Refusal(); }
    void handle(int value) { handled = value; }

    public static void main(String[] args) throws Throwable {
        InvokedMethod box = new InvokedMethod();
        box.returned = (Integer) InvokedMethod.class.getMethod("store", int.class).invoke(box, 7);
        int a = box.set; // expect values set = 7
        int b = box.returned; // expect values returned = 9
        int c = box.untouched; // expect values untouched = 0

        MethodType type = MethodType.methodType(void.class, int.class);
        MethodHandles.lookup().findVirtual(InvokedMethod.class, "handle", type).invokeExact(box, 4);
        int d = box.handled; // expect values handled = 4

        try {
            box.getClass().getMethod("refuse").invoke(box);
        } catch (InvocationTargetException wrapped) {
            cause = wrapped.getCause();
            Object e = cause; // expect values cause includes Refusal
        }
    }
}
