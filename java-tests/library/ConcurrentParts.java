// args: --library
import java.util.ArrayList;
import java.util.Collections;
import java.util.Deque;
import java.util.List;
import java.util.Set;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ConcurrentLinkedDeque;
import java.util.concurrent.TimeUnit;

/** A class that is built on a concurrent collection is meant to be shared. */
public class ConcurrentParts {
    public static class Made {
        private final Deque<String> spare = new ConcurrentLinkedDeque<>();
        private int a;
        public void give(String block) { a++; spare.addFirst(block); } // expect data-race a
    }

    public static class Given {
        private final BlockingQueue<String> queue;
        private int b;
        public Given(BlockingQueue<String> queue) { this.queue = queue; }
        public void give(String item) { b++; queue.offer(item); } // expect data-race b
    }

    public static class Wrapped {
        private final Set<String> keys = Collections.newSetFromMap(new ConcurrentHashMap<>());
        private int c;
        public void give(String key) { c++; keys.add(key); } // expect data-race c
    }

    public static class Synchronized {
        private final List<String> items = Collections.synchronizedList(new ArrayList<>());
        private int d;
        public void give(String item) { d++; items.add(item); } // expect data-race d
    }

    public static class Derived extends ConcurrentHashMap<String, String> {
        private int e;
        public void touch() { e++; } // expect data-race e
    }

    public static class Plain {
        private final List<String> items = new ArrayList<>();
        private final TimeUnit unit = TimeUnit.SECONDS;
        private int f;
        public void give(String item) { f++; items.add(item); }
    }
}
