import java.util.concurrent.CountedCompleter;

/** A completer's callback runs on whichever task finishes last. */
public class CompleterCallback {
    static int completions;
    static class Node extends CountedCompleter<Void> {
        Node(Node parent, int pending) { super(parent, pending); }
        @Override public void compute() {
            if (getCompleter() == null) for (int i = 0; i < 2; i++) new Node(this, 0).fork();
            tryComplete();
        }
        @Override public void onCompletion(CountedCompleter<?> caller) { completions++; } // expect data-race completions
    }

    public static void main(String[] args) throws Exception {
        new Node(null, 2).invoke();
    }
}
