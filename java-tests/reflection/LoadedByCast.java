/** The name is not a constant, so the cast in the caller says which classes may be meant. */
public class LoadedByCast {
    static int ran;
    interface Plugin { void run(); }
    public static class First implements Plugin { public void run() { ran = 1; } }
    public static class Second implements Plugin {
        public Second(int unused) {}
        public void run() { ran = 2; }
    }
    public static class Unrelated { public Unrelated() { ran = 3; } }

    static Object create(String name) throws Exception {
        return Class.forName(name).getDeclaredConstructor().newInstance();
    }

    public static void main(String[] args) throws Exception {
        Plugin plugin = (Plugin) create(args.length > 0 ? args[0] : "LoadedByCast$" + "First".trim());
        plugin.run();
        int r = ran; // expect values ran includes 1; values ran excludes 3
    }
}
