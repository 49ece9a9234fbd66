// args: --check atomicity
import java.util.*;
import java.util.concurrent.*;

/** Check, then act, on collections whose every call is atomic. */
public class Containers {
    static final Map<String, Integer> counts = new Hashtable<>();
    static final Map<String, List<String>> groups = new ConcurrentHashMap<>();
    static final Map<String, String> cache = new ConcurrentHashMap<>(), leases = new ConcurrentSkipListMap<>();
    static final Map<String, String> names = Collections.synchronizedMap(new HashMap<>());
    static final Map<String, String> viewed = new ConcurrentHashMap<>();
    static final Map<String, Object> halfLocked = new ConcurrentHashMap<>();
    static final List<String> listeners = new CopyOnWriteArrayList<>();
    static final List<String> log = Collections.synchronizedList(new ArrayList<>());
    static final Set<String> seen = ConcurrentHashMap.newKeySet();
    static final Queue<String> jobs = new ConcurrentLinkedQueue<>(), bounded = new LinkedBlockingQueue<>();
    static final Queue<String> due = new ConcurrentLinkedDeque<>();
    static final Stack<String> undo = new Stack<>();

    static boolean isKnown(String name) { return listeners.contains(name); }
    static void register(String name) { listeners.add(name); }

    static void work(String key) {
        Integer old = counts.get(key); // expect high atomicity
        counts.put(key, old == null ? 1 : old + 1);
        List<String> group = groups.get(key); // expect high atomicity
        if (group == null) groups.put(key, group = new CopyOnWriteArrayList<>());
        if (cache.get(key) == null) cache.put(key, key.trim()); // expect low atomicity
        if (!isKnown(key)) register(key); // expect high atomicity
        if (!seen.contains(key)) { // expect high atomicity
            seen.add(key);
            System.out.println("first");
        }
        if (bounded.size() < 1) bounded.add(key); // expect high atomicity
        String lease = leases.get(key); // expect high atomicity
        if (lease != null && lease.isEmpty()) leases.remove(key);
        leases.putIfAbsent(key, "");
        String head = due.peek(); // expect high atomicity
        if (head != null && head.length() > 0) due.poll();
        try {
            if (!jobs.isEmpty()) System.out.println(jobs.poll().length()); // expect high atomicity
            if (names.containsKey(key)) System.out.println(names.get(key).length()); // expect high atomicity
            if (viewed.containsKey(key)) System.out.println(viewed.get(key).length()); // expect high atomicity
            System.out.println(log.get(log.size() - 1)); // expect high atomicity
            if (!undo.empty()) undo.pop(); // expect high atomicity
        } catch (RuntimeException lost) {
            System.out.println(lost);
        }
        names.remove(key);
        viewed.values().removeIf(String::isEmpty);
        log.clear();
    }

    public static void main(String[] args) {
        jobs.add("a");
        due.add("a");
        log.add("a");
        undo.push("a");
        names.put("k", "a");
        viewed.put("k", "");
        new Thread(() -> {
            work("k");
            halfLocked.put("k", new Object());
        }).start();
        work("k");
        synchronized (halfLocked) {
            if (!halfLocked.containsKey("k")) halfLocked.put("k", new Object()); // expect high atomicity
        }
    }
}
