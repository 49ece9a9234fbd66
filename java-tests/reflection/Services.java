import java.util.ServiceLoader;

/** With no META-INF/services entry, any implementation may be a provider: a module can declare it. */
public class Services {
    static int greeted;
    public interface Greeter { void greet(); }
    public static class Loud implements Greeter {
        public void greet() { greeted = 1; } // expect data-race greeted
    }

    public static void main(String[] args) {
        new Thread(() -> {
            for (Greeter greeter : ServiceLoader.load(Greeter.class)) greeter.greet();
        }).start();
        int r = greeted; // expect values greeted = 0, 1; data-race greeted
    }
}
