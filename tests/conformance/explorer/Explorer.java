import java.io.IOException;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Queue;
import java.util.Random;
import java.util.Set;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.concurrent.atomic.AtomicReference;
import java.util.stream.Stream;
import javax.tools.ToolProvider;

/**
 * Usage: {@code Explorer ALLOW_LIST FOLDER SEED IS_LONG_RUN}. Calls each allowed method with varied operands, and leaves
 * in the folder the sources and the classes of programs {@code Probes0}, {@code Probes1} and so on.
 */
public final class Explorer {
    private static final int CALLS_PER_TARGET = 60;
    private static final int PROBES_PER_PROGRAM = 150;
    /** A call that waits through this many polls is given up, which only means that less is observed. */
    private static final int POLLS_OF_WAITING = 10;

    private final AllowList allowed;
    private final Path folder;
    private final long seed;
    private final Queue<Object> toRelease = new ConcurrentLinkedQueue<>();

    private Explorer(AllowList allowed, Path folder, long seed) {
        this.allowed = allowed;
        this.folder = folder;
        this.seed = seed;
    }

    /** Some calls leave threads behind, so it ends the JVM itself. */
    public static void main(String[] args) {
        Thread.setDefaultUncaughtExceptionHandler((thread, ofCallback) -> {});
        try {
            AllowList allowed = new AllowList(Files.readString(Path.of(args[0])), Boolean.parseBoolean(args[3]));
            new Explorer(allowed, Path.of(args[1]), Long.parseLong(args[2])).run();
            System.exit(0);
        } catch (Throwable failure) {
            failure.printStackTrace();
            System.exit(1);
        }
    }

    private void run() throws Exception {
        Call.Evaluator evaluator = compileSamples();
        List<List<Call>> calls = new ArrayList<>();
        for (Target target : allowed.targets) calls.add(explore(target, evaluator));
        List<Probe> probes = calls.stream().map(it -> new Probe(it.get(0).target, it)).filter(it -> !it.isEmpty()).toList();
        List<Path> sources = new ArrayList<>();
        for (int from = 0; from < probes.size(); from += PROBES_PER_PROGRAM) {
            sources.add(writeProgram("Probes" + sources.size(), probes.subList(from, Math.min(probes.size(), from + PROBES_PER_PROGRAM))));
        }
        compile(sources);
    }

    private List<Call> plan(Target target) {
        Random random = new Random(seed * 31 + target.toString().hashCode());
        Set<List<Sample>> planned = new HashSet<>();
        List<Call> calls = new ArrayList<>();
        for (int i = 0; i < CALLS_PER_TARGET; i++) {
            List<Sample> operands = new ArrayList<>();
            for (Class<?> type : target.operands()) {
                List<Sample> samples = allowed.samplesOf(type);
                boolean mayBeNull = !type.isPrimitive() && !(target.hasReceiver() && operands.isEmpty());
                boolean isNull = samples.isEmpty() || mayBeNull && random.nextInt(8) == 0;
                operands.add(isNull ? Sample.NULL : samples.get(random.nextInt(samples.size())));
            }
            if (planned.add(operands)) calls.add(new Call(target, operands));
        }
        return calls;
    }

    /** Makes the calls in a thread of their own, up to the first that blocks. */
    private List<Call> explore(Target target, Call.Evaluator evaluator) throws InterruptedException {
        List<Call> calls = plan(target);
        AtomicReference<Call> current = new AtomicReference<>();
        AtomicReference<Throwable> failure = new AtomicReference<>();
        Thread caller = new Thread(() -> {
            try {
                for (Call call : calls) {
                    if (current.getAndSet(call) == calls.get(calls.size() - 1)) return;
                    Stream.of(call.run(evaluator)).filter(value -> value != null).forEach(toRelease::add);
                }
            } catch (ReflectiveOperationException | RuntimeException cause) {
                failure.set(cause);
            }
        });
        caller.start();
        Call last = null;
        for (int waited = 0; caller.isAlive() && waited < POLLS_OF_WAITING; caller.join(2)) {
            boolean isWaiting = caller.getState() == Thread.State.WAITING || caller.getState() == Thread.State.TIMED_WAITING;
            waited = isWaiting && current.get() == last ? waited + 1 : 0;
            last = current.get();
        }
        current.set(calls.get(calls.size() - 1));
        caller.interrupt();
        if (failure.get() != null) throw new IllegalStateException("cannot call " + target, failure.get());
        while (!toRelease.isEmpty()) Call.release(toRelease.remove());
        return calls;
    }

    private Call.Evaluator compileSamples() throws IOException, ReflectiveOperationException {
        StringBuilder cases = new StringBuilder(), methods = new StringBuilder();
        for (Sample sample : allowed.samples) {
            cases.append("case " + sample.id() + ": return sample" + sample.id() + "($spy);\n");
            methods.append("static " + sample.type().getCanonicalName() + " sample" + sample.id() + "(Consumer<String> $spy) throws Exception { return "
                + sample.source().replace("spy(\"", "$spy.accept(\"") + "; }\n");
        }
        String source = Sample.IMPORTS + """
            public class Samples implements BiFunction<Integer, Consumer<String>, Object> {
            public Object apply(Integer id, Consumer<String> $spy) {
            try { switch (id) { %s default: throw new NoSuchElementException(); } }
            catch (Exception cause) { throw new IllegalStateException(cause); }
            }
            %s}
            """.formatted(cases, methods);
        compile(List.of(Files.writeString(folder.resolve("Samples.java"), source)));
        ClassLoader loader = new URLClassLoader(new URL[] {folder.toUri().toURL()});
        @SuppressWarnings("unchecked")
        var samples = (java.util.function.BiFunction<Integer, Object, Object>) loader.loadClass("Samples").getConstructor().newInstance();
        return samples::apply;
    }

    /** Its {@code main} runs any one probe, so that none depends on what another does. */
    private Path writeProgram(String name, List<Probe> probes) throws IOException {
        StringBuilder cases = new StringBuilder(), methods = new StringBuilder();
        for (int i = 0; i < probes.size(); i++) {
            cases.append("case " + i + ": probe" + i + "(args[0].length()); break;\n");
            methods.append(probes.get(i).source("probe" + i));
        }
        String source = Sample.IMPORTS + """
            public class %s {
            static int reached;
            public static void main(String[] args) throws Throwable { switch (args.length - 1) {
            %s} }
            %s}
            """.formatted(name, cases, methods);
        return Files.writeString(folder.resolve(name + ".java"), source);
    }

    private void compile(List<Path> sources) {
        Stream<String> options = Stream.of("-nowarn", "-Xlint:none", "-proc:none", "-cp", folder.toString(), "-d", folder.toString());
        String[] arguments = Stream.concat(options, sources.stream().map(Path::toString)).toArray(String[]::new);
        if (ToolProvider.getSystemJavaCompiler().run(null, null, null, arguments) != 0) throw new IllegalStateException("javac failed");
    }
}
