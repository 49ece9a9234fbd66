import java.util.Queue;
import java.util.concurrent.ConcurrentLinkedQueue;

/** Every session is registered, but only the thread that made it ever touches it. */
public class OwnObjectsInARegistry {
    static final Queue<Session> open = new ConcurrentLinkedQueue<>();

    static class Session {
        int requests;
    }

    public static void main(String[] args) {
        for (int t = 0; t < 2; t++) {
            new Thread(() -> {
                Session session = new Session();
                open.add(session);
                session.requests++;
            }).start();
        }
    }
}
