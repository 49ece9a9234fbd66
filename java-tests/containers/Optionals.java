import java.util.Objects;
import java.util.Optional;

/** An Optional gives its value or the fallback, never null. */
public class Optionals {
    static class Found {}
    static class Fallback {}
    static Object result;

    public static void main(String[] args) {
        Object candidate = args.length > 0 ? new Found() : null;
        result = Optional.ofNullable(candidate).filter(Objects::nonNull).orElseGet(Fallback::new);
        Object r = result; // expect values result = Found, Fallback
    }
}
