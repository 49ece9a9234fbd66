import java.io.IOException;
import java.io.OutputStream;
import java.io.PrintStream;
import java.lang.reflect.InvocationTargetException;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.concurrent.ConcurrentHashMap;
import jdk.internal.org.objectweb.asm.ClassReader;
import jdk.internal.org.objectweb.asm.ClassVisitor;
import jdk.internal.org.objectweb.asm.ClassWriter;
import jdk.internal.org.objectweb.asm.Label;
import jdk.internal.org.objectweb.asm.MethodVisitor;
import jdk.internal.org.objectweb.asm.Opcodes;
import jdk.internal.org.objectweb.asm.Type;

/**
 * Usage: {@code Recorder FOLDER PROGRAM...}. Runs each program from {@code FOLDER/PROGRAM/} and prints a line
 * {@code # PROGRAM}, then the class, method, line, field and value of its field reads, separated by tabs.
 */
public class Recorder {
    /** Some programs deadlock or loop by design. A run that is cut short only records less. */
    private static final long MILLIS_PER_RUN = 200;
    /** For a main thread that is still computing, as on a loaded machine. */
    private static final long MILLIS_PER_BUSY_RUN = 2000;
    private static final int RUNS = 2;
    private static final int VALUES_PER_READ = 1000;

    private static volatile Run current;

    public static void main(String[] args) throws Exception {
        PrintStream out = System.out;
        System.setOut(new PrintStream(OutputStream.nullOutputStream()));
        for (String program : Arrays.copyOfRange(args, 1, args.length)) {
            out.println("# " + program);
            Set<String> lines = new TreeSet<>();
            for (int i = 0; i < RUNS; i++) {
                Run run = new Run(Path.of(args[0], program), program);
                run.execute();
                run.values.forEach((read, values) -> values.forEach(value -> lines.add(read + "\t" + value)));
                if (run.failure != null) out.println(run.failure);
            }
            lines.forEach(out::println);
        }
        out.flush();
        Runtime.getRuntime().halt(0);
    }

    public static void read(int value, Class<?> reader, String read) { record(reader, read, Integer.toString(value)); }
    public static void read(long value, Class<?> reader, String read) { record(reader, read, Long.toString(value)); }
    public static void read(float value, Class<?> reader, String read) { record(reader, read, "float"); }
    public static void read(double value, Class<?> reader, String read) { record(reader, read, "float"); }

    public static void read(Object value, Class<?> reader, String read) {
        Class<?> type = value == null ? null : value.getClass();
        boolean own = type != null && type.getClassLoader() == reader.getClassLoader() && !type.isHidden();
        record(reader, read, type == null ? "null" : own ? type.getTypeName() : "object");
    }

    /** Stands in for {@code System.exit}. */
    public static void exit(int status) {
        current = null;
        throw new RunIsOver();
    }

    private static void record(Class<?> reader, String read, String value) {
        Run run = current;
        if (run == null || reader.getClassLoader() != run.loader) throw new RunIsOver();
        Set<String> values = run.values.computeIfAbsent(read, key -> ConcurrentHashMap.newKeySet());
        if (values.size() < VALUES_PER_READ) values.add(value);
    }

    /** Ends a thread that an earlier run left behind. */
    private static final class RunIsOver extends Error {}

    private static final class Run extends ThreadGroup {
        final Map<String, Set<String>> values = new ConcurrentHashMap<>();
        final ClassLoader loader;
        /** Set if the program could not be started, or the rewritten classes are broken. */
        volatile Throwable failure;

        Run(Path classes, String program) throws IOException {
            super(program);
            loader = new RewritingLoader(classes);
        }

        void execute() throws InterruptedException {
            current = this;
            Thread main = new Thread(this, this::callMain, "main");
            main.setContextClassLoader(loader);
            main.start();
            long start = System.currentTimeMillis();
            while (hasLiveThreads()) {
                long allowed = main.getState() == Thread.State.RUNNABLE ? MILLIS_PER_BUSY_RUN : MILLIS_PER_RUN;
                if (System.currentTimeMillis() - start > allowed) break;
                Thread.sleep(2);
            }
            current = null;
            Thread.setDefaultUncaughtExceptionHandler(null);
        }

        private boolean hasLiveThreads() {
            Thread[] threads = new Thread[activeCount() + 1];
            return Arrays.stream(threads, 0, enumerate(threads)).anyMatch(thread -> !thread.isDaemon());
        }

        private void callMain() {
            try {
                loader.loadClass(getName()).getMethod("main", String[].class).invoke(null, (Object) new String[0]);
            } catch (InvocationTargetException thrown) {
                Thread self = Thread.currentThread();
                self.getUncaughtExceptionHandler().uncaughtException(self, thrown.getCause());
            } catch (ReflectiveOperationException | VerifyError broken) {
                failure = broken;
            }
        }

        @Override
        public void uncaughtException(Thread thread, Throwable thrown) {
            if (thrown instanceof VerifyError) failure = thrown;
            if (current == this && !(thrown instanceof RunIsOver)) super.uncaughtException(thread, thrown);
        }
    }

    private static final class RewritingLoader extends URLClassLoader {
        private final Path classes;

        RewritingLoader(Path classes) throws IOException {
            super(new URL[] {classes.toUri().toURL()}, Recorder.class.getClassLoader());
            this.classes = classes;
        }

        @Override
        protected Class<?> findClass(String name) throws ClassNotFoundException {
            ClassWriter writer = new ClassWriter(ClassWriter.COMPUTE_MAXS);
            try {
                new ClassReader(Files.readAllBytes(classes.resolve(name + ".class"))).accept(new Rewriter(name, writer), 0);
            } catch (IOException absent) {
                throw new ClassNotFoundException(name, absent);
            }
            byte[] bytes = writer.toByteArray();
            return defineClass(name, bytes, 0, bytes.length);
        }
    }

    /** Passes a copy of the result of each field read to {@code read}. */
    private static final class Rewriter extends ClassVisitor {
        private final String className;

        Rewriter(String className, ClassVisitor next) {
            super(Opcodes.ASM8, next);
            this.className = className;
        }

        @Override
        public MethodVisitor visitMethod(int access, String method, String type, String signature, String[] thrown) {
            return new MethodVisitor(api, super.visitMethod(access, method, type, signature, thrown)) {
                private int line;

                @Override
                public void visitLineNumber(int line, Label start) {
                    this.line = line;
                    super.visitLineNumber(line, start);
                }

                @Override
                public void visitFieldInsn(int opcode, String owner, String field, String descriptor) {
                    super.visitFieldInsn(opcode, owner, field, descriptor);
                    if (opcode != Opcodes.GETFIELD && opcode != Opcodes.GETSTATIC) return;
                    visitInsn(Type.getType(descriptor).getSize() == 2 ? Opcodes.DUP2 : Opcodes.DUP);
                    visitLdcInsn(Type.getObjectType(className));
                    visitLdcInsn(String.join("\t", className, method, Integer.toString(line), field));
                    String hook = "(" + onStack(descriptor) + "Ljava/lang/Class;Ljava/lang/String;)V";
                    visitMethodInsn(Opcodes.INVOKESTATIC, "Recorder", "read", hook, false);
                }

                @Override
                public void visitMethodInsn(int opcode, String owner, String name, String descriptor, boolean onInterface) {
                    boolean exits = owner.equals("java/lang/System") && name.equals("exit");
                    super.visitMethodInsn(opcode, exits ? "Recorder" : owner, name, descriptor, onInterface);
                }
            };
        }

        private static String onStack(String descriptor) {
            return switch (descriptor.charAt(0)) {
                case 'L', '[' -> "Ljava/lang/Object;";
                case 'J', 'F', 'D' -> descriptor;
                default -> "I";
            };
        }
    }
}
