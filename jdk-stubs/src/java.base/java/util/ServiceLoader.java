package java.util;

import hb.Engine;
import hb.PerCall;
import hb.Reflect;
import hb.Summary;
import java.util.function.Supplier;
import java.util.stream.Stream;

public final class ServiceLoader<S> implements Iterable<S> {
    private final Class<S> service;
    /** A loader hands out the same instances again. */
    @Summary private S instances;

    private ServiceLoader(Class<S> service) {
        this.service = service;
    }

    public static <S> ServiceLoader<S> load(Class<S> service) { return new ServiceLoader<>(service); }
    public static <S> ServiceLoader<S> load(Class<S> service, ClassLoader loader) { return new ServiceLoader<>(service); }
    public static <S> ServiceLoader<S> load(ModuleLayer layer, Class<S> service) { return new ServiceLoader<>(service); }
    public static <S> ServiceLoader<S> loadInstalled(Class<S> service) { return new ServiceLoader<>(service); }

    public Iterator<S> iterator() { return new Cursor<>(this); }
    public Optional<S> findFirst() { return Engine.anyBoolean() ? Optional.empty() : Optional.of(next()); }
    public void reload() {}

    @PerCall
    public Stream<Provider<S>> stream() {
        List<Provider<S>> providers = new ArrayList<>();
        while (Engine.anyBoolean()) {
            providers.add(new Cursor<>(this));
        }
        return providers.stream();
    }

    @SuppressWarnings("unchecked")
    S next() {
        if (Engine.anyBoolean()) {
            throw new ServiceConfigurationError(null);
        }
        if (Engine.anyBoolean()) {
            instances = (S) Reflect.mirror(Reflect.providers(service)).instantiateAs(service);
        }
        return instances;
    }

    public interface Provider<S> extends Supplier<S> {
        Class<? extends S> type();
        S get();
    }

    private static final class Cursor<S> implements Iterator<S>, Provider<S> {
        private final ServiceLoader<S> loader;

        Cursor(ServiceLoader<S> loader) { this.loader = loader; }

        public boolean hasNext() { return Engine.anyBoolean(); }
        public S next() { return loader.next(); }
        public S get() { return loader.next(); }

        @SuppressWarnings("unchecked")
        public Class<? extends S> type() { return (Class<? extends S>) Reflect.providers(loader.service); }
    }
}
