// args: --scheduler realtime --check deadlock
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;

/** A concurrent map takes locks of its own. */
public class BlockedInConcurrentMap {
    static int glob;
    static final Map<String, String> map = new ConcurrentHashMap<>();

    static void low() {
        map.clear();
        glob = -100;
    }

    static void high() throws Exception {
        glob = 100;
        map.put("key", "value");
        int seen = glob; // expect values glob = -100, 100
        Thread.yield();
    }

    public static void main(String[] args) throws Exception {
        Thread.currentThread().setPriority(9);
        Thread low = new Thread(() -> { while (true) low(); });
        low.setPriority(1);
        low.start();
        while (true) high();
    }
}
