import java.util.HashMap;
import java.util.Map;
import java.util.concurrent.atomic.AtomicInteger;

/** Beans are injected and initialized before any handler runs. */
public class SpringSingletons {
    @interface RestController { }
    @interface Service { }
    @interface Configuration { }
    @interface Bean { }
    @interface Autowired { }
    @interface PostConstruct { }
    @interface GetMapping { }
    @interface Scope { String value(); }

    interface Prices { int of(String item); }

    @Service
    static class CachedPrices implements Prices {
        private final Map<String, Integer> cache = new HashMap<>();
        public int of(String item) { return cache.computeIfAbsent(item, key -> 1); } // expect data-race HashMap
    }

    static class Audit { int entries; }

    @Configuration
    static class Beans {
        @Bean Audit audit() { return new Audit(); }
    }

    @RestController
    static class Shop {
        private final AtomicInteger visits = new AtomicInteger();
        private final Audit audit;
        @Autowired private Prices prices;
        private int rate;

        Shop(Audit audit) { this.audit = audit; }

        @PostConstruct private void start() { rate = 3; }

        @GetMapping int price(String item) {
            visits.incrementAndGet();
            audit.entries++; // expect data-race entries
            return rate * prices.of(item); // expect values rate = 3; values prices = CachedPrices
        }
    }

    @RestController @Scope("request")
    static class PerRequest {
        private int steps;
        @GetMapping int step() { return steps++; }
    }

    public static void main(String[] args) { }
}
