import java.io.IOException;
import java.net.URI;
import java.nio.file.FileSystem;
import java.nio.file.FileSystems;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.objectweb.asm.ClassReader;
import org.objectweb.asm.ClassVisitor;
import org.objectweb.asm.ClassWriter;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.RecordComponentVisitor;

/** Writes the classes of a JAR, or of the running JDK ("jrt"), in the newest form that FindBugs reads. */
public class AsJava8 extends ClassVisitor {
    static final List<String> MODULES = List.of("base", "sql", "logging", "xml", "management", "naming", "desktop");

    AsJava8(ClassWriter output) {
        super(Opcodes.ASM9, output);
    }

    public static void main(String[] args) throws IOException {
        boolean isJdk = args[0].equals("jrt");
        FileSystem source = isJdk ? FileSystems.getFileSystem(URI.create("jrt:/")) : FileSystems.newFileSystem(Path.of(args[0]));
        List<String> roots = isJdk ? MODULES.stream().map(name -> "/modules/java." + name).toList() : List.of("/");
        try (FileSystem target = FileSystems.newFileSystem(Path.of(args[1]), Map.of("create", "true"))) {
            for (String root : roots) {
                try (Stream<Path> files = Files.walk(source.getPath(root))) {
                    for (Path file : files.filter(AsJava8::isPlainClass).toList()) {
                        copy(file, target);
                    }
                }
            }
        }
    }

    static boolean isPlainClass(Path file) {
        return file.toString().endsWith(".class") && !file.endsWith("module-info.class") && !file.startsWith("/META-INF");
    }

    static void copy(Path file, FileSystem target) throws IOException {
        ClassReader input = new ClassReader(Files.readAllBytes(file));
        ClassWriter output = new ClassWriter(0);
        input.accept(new AsJava8(output), 0);
        Path copy = target.getPath("/" + input.getClassName() + ".class");
        Files.createDirectories(copy.getParent());
        Files.write(copy, output.toByteArray());
    }

    @Override
    public void visit(int version, int flags, String name, String generics, String superclass, String[] interfaces) {
        int major = version & 0xffff;
        super.visit(major > Opcodes.V1_8 ? Opcodes.V1_8 : version, flags & ~Opcodes.ACC_RECORD, name, generics, superclass, interfaces);
    }

    // FindBugs stops at the attributes that came later, so these leave them out.

    @Override
    public RecordComponentVisitor visitRecordComponent(String name, String descriptor, String generics) {
        return null;
    }

    @Override
    public void visitPermittedSubclass(String name) {}

    @Override
    public void visitNestHost(String name) {}

    @Override
    public void visitNestMember(String name) {}
}
