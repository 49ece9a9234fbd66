import com.google.common.cache.CacheBuilder;
import com.google.common.cache.CacheLoader;
import com.google.common.cache.LoadingCache;
import com.google.common.collect.ArrayListMultimap;
import com.google.common.collect.ConcurrentHashMultiset;
import com.google.common.collect.ImmutableList;
import com.google.common.collect.ImmutableSortedSet;
import com.google.common.collect.Lists;
import com.google.common.collect.Multimap;
import com.google.common.collect.Multimaps;
import com.google.common.collect.Multiset;
import com.google.common.util.concurrent.Futures;
import com.google.common.util.concurrent.ListenableFuture;
import com.google.common.util.concurrent.ListeningExecutorService;
import com.google.common.util.concurrent.MoreExecutors;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Executors;
import java.util.concurrent.TimeUnit;

/** Three pool threads share a small cache, a multiset and a multimap, and their futures are chained. */
public class GuavaDriver {
    static final Multiset<String> evicted = ConcurrentHashMultiset.create();
    static final Multimap<Integer, String> byLength = Multimaps.synchronizedMultimap(ArrayListMultimap.create());
    static final ImmutableList<Integer> keys = ImmutableList.of(1, 20, 300, 4000, 5, 60, 700, 8000, 9, 10, 11, 12);

    static int work(LoadingCache<Integer, String> cache) {
        int letters = 0;
        for (int round = 0; round < 20; round++) {
            for (String text : Lists.transform(keys, cache::getUnchecked)) {
                byLength.put(text.length(), text);
                letters += text.length();
            }
            cache.invalidate(keys.get(round % keys.size()));
        }
        return letters + keys.stream().collect(ImmutableSortedSet.toImmutableSortedSet(Integer::compare)).first();
    }

    public static void main(String[] args) throws Exception {
        LoadingCache<Integer, String> cache = CacheBuilder.newBuilder()
                .maximumSize(8)
                .expireAfterWrite(5, TimeUnit.MILLISECONDS)
                .recordStats()
                .<Integer, String>removalListener(removal -> evicted.add(removal.getValue()))
                .build(CacheLoader.from(key -> Integer.toBinaryString(key)));
        ListeningExecutorService pool = MoreExecutors.listeningDecorator(Executors.newFixedThreadPool(3));
        List<ListenableFuture<Integer>> results = new ArrayList<>();
        for (int i = 0; i < 3; i++) {
            results.add(Futures.transform(pool.submit(() -> work(cache)), letters -> letters / 2, pool));
        }
        System.out.println(Futures.allAsList(results).get() + " " + cache.stats());
        System.out.println(evicted.entrySet().size() + " evicted, lengths " + byLength.keySet());
        MoreExecutors.shutdownAndAwaitTermination(pool, 10, TimeUnit.SECONDS);
    }
}
