/** An argument has passed a callee's checks once that returns, unless some way through it skips them. */
public class CheckedByCallee {
    static String checked, forgiven, unasked;

    static void require(Object value) {
        if (value == null) throw new NullPointerException();
    }

    static void forgive(Object value) {
        try {
            require(value);
        } catch (NullPointerException e) {
            // Goes on.
        }
    }

    static void requireIf(boolean wanted, Object value) {
        if (wanted) require(value);
    }

    public static void main(String[] args) {
        String name = args.length > 0 ? "given" : null;
        forgive(name);
        forgiven = name;
        requireIf(args.length > 1, name);
        unasked = name;
        String seen = forgiven; // expect values forgiven includes null
        seen = unasked; // expect values unasked includes null
        try {
            require(name);
            checked = name;
            seen = checked; // expect values checked excludes null
        } catch (NullPointerException e) {
            // There is no name.
        }
    }
}
