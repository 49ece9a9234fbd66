// args: --check atomicity
import java.util.*;
import java.util.concurrent.*;

/** Near misses of {@code Containers}. */
public class ContainersRight {
    static final Map<String, Object> sessions = new ConcurrentHashMap<>(), twice = new ConcurrentHashMap<>();
    static final Map<String, Object> evicted = new ConcurrentHashMap<>(), plain = new HashMap<>();
    static final Map<String, Integer> own = new ConcurrentHashMap<>(), retried = new ConcurrentHashMap<>();
    static final Map<String, Object> wrapped = Collections.synchronizedMap(new HashMap<>());
    static final Map<Thread, Object> perThread = new ConcurrentHashMap<>();
    static final Set<String> seen = ConcurrentHashMap.newKeySet();
    static final Queue<String> jobs = new ConcurrentLinkedQueue<>(), inbox = new LinkedBlockingQueue<>();
    static final List<String> grown = new Vector<>(), caught = new Vector<>();

    static void work(String name) {
        if (!sessions.containsKey("k")) sessions.putIfAbsent("k", new Object());
        Object session = sessions.get("k");
        if (session != null) sessions.remove("k", session);
        if (sessions.containsKey("k")) sessions.remove("k");
        if (!twice.containsKey("k")) {
            synchronized (twice) {
                if (!twice.containsKey("k")) twice.put("k", new Object());
            }
        }
        own.put(name, own.getOrDefault(name, 0) + 1);
        Integer old;
        do old = retried.get("k"); while (!retried.replace("k", old, old + 1));
        if (!seen.contains("k")) seen.add("k");
        if (!seen.contains("j") && seen.add("j")) System.out.println("first");
        while (!jobs.isEmpty()) {
            String job = jobs.poll();
            if (job != null) System.out.println(job.length());
        }
        grown.add(name);
        if (!perThread.containsKey(Thread.currentThread())) perThread.put(Thread.currentThread(), new Object());
        for (int i = 0; i < grown.size(); i++) System.out.println(grown.get(i));
        try {
            if (!caught.isEmpty()) caught.remove(0);
        } catch (IndexOutOfBoundsException empty) {
            System.out.println("too late");
        }
        if (!plain.containsKey("k")) plain.put("k", name);
        Map<String, Object> local = new ConcurrentHashMap<>();
        if (!local.containsKey("k")) local.put("k", new Object());
    }

    public static void main(String[] args) {
        jobs.add("a");
        caught.add("a");
        retried.put("k", 0);
        new Thread(() -> {
            work("other");
            if (inbox.size() < 10) inbox.add("letter");
            evicted.remove("k");
            wrapped.put("k", "other");
        }).start();
        work("main");
        if (!inbox.isEmpty()) System.out.println(inbox.remove());
        if (!evicted.containsKey("k")) evicted.put("k", new Object());
        synchronized (wrapped) {
            if (!wrapped.containsKey("k")) wrapped.put("k", new Object());
        }
    }
}
