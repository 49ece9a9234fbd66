import java.util.concurrent.BlockingQueue;
import java.util.concurrent.LinkedBlockingQueue;

/** An element that goes back into its queue is used by one taker at a time. */
public class ObjectPoolReuse {
    static class Connection {
        int uses;
    }

    public static void main(String[] args) {
        BlockingQueue<Connection> pool = new LinkedBlockingQueue<>();
        pool.add(new Connection());
        for (int t = 0; t < 2; t++) {
            new Thread(() -> {
                Connection connection = pool.poll();
                if (connection == null) return;
                connection.uses++;
                pool.add(connection);
            }).start();
        }
    }
}
