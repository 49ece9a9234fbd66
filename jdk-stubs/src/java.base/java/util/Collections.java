package java.util;

import static hb.Engine.anyBoolean;
import static hb.Engine.anyInt;

import hb.collection.Cursor;
import hb.collection.Failures;
import hb.collection.Forwarding;
import hb.collection.FrozenList;
import hb.collection.FrozenMap;
import hb.collection.FrozenSet;
import hb.collection.Guarded;
import hb.collection.GuardedMap;
import hb.collection.Keys;
import hb.collection.Orders;
import hb.collection.ReadOnlyMap;
import hb.collection.SetFromMap;
import hb.collection.Slots;

/** Wrappers of navigable and sequenced collections have no model. */
public class Collections {
    public static final List EMPTY_LIST = new FrozenList<>();
    public static final Set EMPTY_SET = new FrozenSet<>();
    public static final Map EMPTY_MAP = new FrozenMap<>();

    private Collections() {}

    public static final <T> List<T> emptyList() { return EMPTY_LIST; }

    public static final <T> Set<T> emptySet() { return EMPTY_SET; }

    public static final <K, V> Map<K, V> emptyMap() { return EMPTY_MAP; }

    public static <T> SortedSet<T> emptySortedSet() { return new FrozenSet.Sorted<>(); }

    public static <T> NavigableSet<T> emptyNavigableSet() { return new FrozenSet.Sorted<>(); }

    public static final <K, V> SortedMap<K, V> emptySortedMap() { return new FrozenMap.Sorted<>(); }

    public static final <K, V> NavigableMap<K, V> emptyNavigableMap() { return new FrozenMap.Sorted<>(); }

    public static <T> Iterator<T> emptyIterator() { return EMPTY_LIST.iterator(); }

    public static <T> ListIterator<T> emptyListIterator() { return EMPTY_LIST.listIterator(); }

    public static <T> Enumeration<T> emptyEnumeration() { return (Cursor<T>) EMPTY_LIST.iterator(); }

    public static <T> Set<T> singleton(T element) { return new FrozenSet<T>().withNullable(element); }

    public static <T> List<T> singletonList(T element) { return new FrozenList<T>().withNullable(element); }

    public static <K, V> Map<K, V> singletonMap(K key, V value) {
        return new FrozenMap<K, V>().withNullable(key, value);
    }

    public static <T> List<T> nCopies(int count, T element) {
        if (count < 0) throw Failures.ILLEGAL_ARGUMENT;
        return new FrozenList<T>().withNullable(element);
    }

    public static <T> Collection<T> unmodifiableCollection(Collection<? extends T> inner) {
        return new Forwarding<>((Collection<T>) inner, false);
    }

    public static <T> List<T> unmodifiableList(List<? extends T> inner) {
        List<T> list = (List<T>) inner;
        return inner instanceof RandomAccess
                ? new Forwarding.OfRandomAccessList<>(list)
                : new Forwarding.OfList<>(list, false);
    }

    public static <T> Set<T> unmodifiableSet(Set<? extends T> inner) { return new Forwarding.OfSet<>((Set<T>) inner); }

    public static <T> SortedSet<T> unmodifiableSortedSet(SortedSet<T> inner) {
        return new Forwarding.OfSortedSet<>(inner);
    }

    public static <K, V> Map<K, V> unmodifiableMap(Map<? extends K, ? extends V> inner) {
        return new ReadOnlyMap<>((Map<K, V>) inner);
    }

    public static <K, V> SortedMap<K, V> unmodifiableSortedMap(SortedMap<K, ? extends V> inner) {
        return new ReadOnlyMap.Sorted<>((SortedMap<K, V>) inner);
    }

    public static <T> Collection<T> synchronizedCollection(Collection<T> inner) { return new Guarded<>(inner); }

    public static <T> List<T> synchronizedList(List<T> inner) { return new Guarded.OfList<>(inner); }

    public static <T> Set<T> synchronizedSet(Set<T> inner) { return new Guarded.OfSet<>(inner); }

    public static <T> SortedSet<T> synchronizedSortedSet(SortedSet<T> inner) {
        return new Guarded.OfSortedSet<>(inner);
    }

    public static <K, V> Map<K, V> synchronizedMap(Map<K, V> inner) { return new GuardedMap<>(inner); }

    public static <K, V> SortedMap<K, V> synchronizedSortedMap(SortedMap<K, V> inner) {
        return new GuardedMap.Sorted<>(inner);
    }

    public static <E> Set<E> newSetFromMap(Map<E, Boolean> map) {
        if (!map.isEmpty()) throw Failures.ILLEGAL_ARGUMENT;
        return new SetFromMap<>(map);
    }

    public static <T> Enumeration<T> enumeration(Collection<T> source) {
        Iterator<T> cursor = source.iterator();
        return new Enumeration<>() {
            public boolean hasMoreElements() { return cursor.hasNext(); }

            public T nextElement() { return cursor.next(); }
        };
    }

    public static <T> ArrayList<T> list(Enumeration<T> source) {
        ArrayList<T> list = new ArrayList<>();
        while (source.hasMoreElements()) list.add(source.nextElement());
        return list;
    }

    public static <T> boolean addAll(Collection<? super T> target, T... elements) {
        for (T element : elements) target.add(element);
        return anyBoolean();
    }

    public static <T> Comparator<T> reverseOrder() { return new Orders.Reversed<>(null); }

    public static <T> Comparator<T> reverseOrder(Comparator<T> order) { return new Orders.Reversed<>(order); }

    public static <T> void sort(List<T> list) { list.sort(null); }

    public static <T> void sort(List<T> list, Comparator<? super T> order) { list.sort(order); }

    public static <T> int binarySearch(List<? extends T> list, T key) { return binarySearch(list, key, null); }

    public static <T> int binarySearch(List<? extends T> list, T key, Comparator<? super T> order) {
        while (anyBoolean()) Keys.compare(order, list.get(Slots.anyIndex(list.size())), key);
        return anyInt();
    }

    public static <T> T min(Collection<? extends T> source) { return min(source, null); }

    public static <T> T max(Collection<? extends T> source) { return min(source, null); }

    public static <T> T max(Collection<? extends T> source, Comparator<? super T> order) { return min(source, order); }

    public static <T> T min(Collection<? extends T> source, Comparator<? super T> order) {
        Iterator<? extends T> cursor = source.iterator();
        T best = cursor.next();
        while (cursor.hasNext()) {
            T candidate = cursor.next();
            Keys.compare(order, candidate, best);
            if (anyBoolean()) best = candidate;
        }
        return best;
    }

    public static void reverse(List<?> list) { permute(list); }

    public static void rotate(List<?> list, int distance) { permute(list); }

    public static void shuffle(List<?> list) { permute(list); }

    public static void shuffle(List<?> list, Random random) {
        while (anyBoolean()) random.nextInt(anyInt(1, Integer.MAX_VALUE));
        permute(list);
    }

    public static void swap(List<?> list, int i, int j) {
        List<Object> objects = (List<Object>) list;
        objects.set(i, objects.set(j, objects.get(i)));
    }

    private static void permute(List<?> list) {
        while (anyBoolean()) swap(list, Slots.anyIndex(list.size()), Slots.anyIndex(list.size()));
    }

    public static <T> void fill(List<? super T> list, T element) {
        while (anyBoolean()) list.set(Slots.anyIndex(list.size()), element);
    }

    public static <T> void copy(List<? super T> target, List<? extends T> source) {
        if (source.size() > target.size()) throw Failures.INDEX;
        while (anyBoolean()) target.set(Slots.anyIndex(target.size()), source.get(Slots.anyIndex(source.size())));
    }

    public static <T> boolean replaceAll(List<T> list, T old, T replacement) {
        frequency(list, old);
        fill(list, replacement);
        return anyBoolean();
    }

    public static int frequency(Collection<?> source, Object wanted) {
        for (Object element : source) Objects.equals(wanted, element);
        return anyInt(0, Integer.MAX_VALUE);
    }

    public static boolean disjoint(Collection<?> a, Collection<?> b) {
        boolean walksFirst = a.size() < b.size() || anyBoolean();
        for (Object element : walksFirst ? a : b) (walksFirst ? b : a).contains(element);
        return anyBoolean();
    }
}
