import java.util.concurrent.RecursiveAction;

/** A task that was invoked can be joined without having been forked. */
public class InvokedInPlace {
    static int x;
    static class Store extends RecursiveAction {
        @Override protected void compute() { x = 1; }
    }

    public static void main(String[] args) throws Exception {
        Store task = new Store();
        task.invoke();
        task.join();
        int r = x; // expect values x = 1
    }
}
