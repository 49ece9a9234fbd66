import java.lang.reflect.Proxy;

/** A call of a proxy runs its handler, and the handler's Method leads on to the target. */
public class ProxyCall {
    static int calls, stored;
    public interface Store { void put(int value); }

    public static void main(String[] args) {
        Store target = value -> stored = value; // expect data-race stored
        Store proxy = (Store) Proxy.newProxyInstance(Store.class.getClassLoader(), new Class<?>[] {Store.class},
                (self, method, arguments) -> {
                    calls = 1; // expect data-race calls
                    return method.invoke(target, arguments);
                });
        new Thread(() -> proxy.put(4)).start();
        int a = calls; // expect values calls = 0, 1; data-race calls
        int b = stored; // expect values stored = 0, 4; data-race stored
    }
}
