// args: --library

/** Callers may set a public field to anything, but no race is blamed on that. */
public class PublicSetting {
    public static int level;

    static {
        new Thread(() -> System.out.println(level)).start(); // expect values level includes -5, 0, 5
    }
}
