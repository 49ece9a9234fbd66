import java.util.Queue;
import java.util.concurrent.ConcurrentLinkedQueue;

/** What comes out of the registry may be another thread's, even by way of an object of one's own. */
public class OwnObjectTakenFromARegistry {
    static final Queue<Session> open = new ConcurrentLinkedQueue<>();

    static class Session {
        int requests;
        Session peer;
    }

    public static void main(String[] args) {
        for (int t = 0; t < 2; t++) {
            new Thread(() -> {
                Session session = new Session();
                open.add(session);
                session.requests++; // expect data-race requests
                session.peer = open.peek();
                session.peer.requests++; // expect data-race requests
            }).start();
        }
    }
}
