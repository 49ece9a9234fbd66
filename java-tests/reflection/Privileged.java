import java.security.AccessController;
import java.security.PrivilegedAction;

public class Privileged {
    static int result;

    @SuppressWarnings("removal")
    public static void main(String[] args) {
        result = AccessController.doPrivileged((PrivilegedAction<Integer>) () -> 12);
        int r = result; // expect values result = 12
    }
}
