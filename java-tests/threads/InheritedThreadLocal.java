/** A child inherits the very object that its parent holds. */
public class InheritedThreadLocal {
    static class Context { int depth; }
    static final ThreadLocal<Context> context = new InheritableThreadLocal<>();

    public static void main(String[] args) throws Exception {
        Context own = new Context();
        context.set(own);
        new Thread(() -> context.get().depth++).start(); // expect data-race depth
        own.depth++; // expect data-race depth
    }
}
