import java.lang.invoke.MethodType;
import java.lang.module.ModuleDescriptor;
import java.lang.reflect.Executable;
import java.lang.reflect.Field;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.net.URI;
import java.nio.file.FileSystems;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;

/** Prints the API of the JDK that runs it, in the format that {@code generate} describes. */
public class PrintApi {
    private static final int VISIBLE = Modifier.PUBLIC | Modifier.PROTECTED;
    private static final Set<Class<?>> printed = new HashSet<>();

    public static void main(String[] arguments) throws Exception {
        Path modules = FileSystems.getFileSystem(URI.create("jrt:/")).getPath("/modules");
        for (Module module : ModuleLayer.boot().modules()) {
            for (ModuleDescriptor.Exports exports : module.getDescriptor().exports()) {
                if (!exports.isQualified()) {
                    Path folder = modules.resolve(module.getName()).resolve(exports.source().replace('.', '/'));
                    printPackage(module, exports.source(), folder);
                }
            }
        }
    }

    private static void printPackage(Module module, String name, Path folder) throws Exception {
        try (var files = Files.newDirectoryStream(folder, "*.class")) {
            for (Path file : files) {
                Class<?> type = Class.forName(module, name + "." + file.getFileName().toString().replace(".class", ""));
                if (type != null && (type.getModifiers() & VISIBLE) != 0) {
                    print(type);
                }
            }
        }
    }

    private static void print(Class<?> type) {
        if (!printed.add(type)) {
            return;
        }
        List<Class<?>> supertypes = new ArrayList<>(List.of(type.getInterfaces()));
        if (type != Object.class) {
            supertypes.add(0, type.isInterface() ? Object.class : type.getSuperclass());
        }
        StringBuilder line = new StringBuilder(name(type) + " " + Integer.toHexString(type.getModifiers()));
        supertypes.forEach(supertype -> line.append(' ').append(name(supertype)));
        for (Field field : type.getDeclaredFields()) {
            line.append(member(field.getName(), field.getType().descriptorString(), field.getModifiers()));
        }
        for (Executable constructor : type.getDeclaredConstructors()) {
            line.append(method("<init>", void.class, constructor));
        }
        for (Method method : type.getDeclaredMethods()) {
            line.append(method(method.getName(), method.getReturnType(), method));
        }
        System.out.println(line);
        supertypes.forEach(PrintApi::print);
    }

    private static String method(String name, Class<?> result, Executable method) {
        String descriptor = MethodType.methodType(result, method.getParameterTypes()).descriptorString();
        String text = member(name, descriptor, method.getModifiers());
        for (Class<?> thrown : method.getExceptionTypes()) {
            text += text.isEmpty() ? "" : " " + name(thrown);
        }
        return text;
    }

    private static String member(String name, String descriptor, int flags) {
        return (flags & VISIBLE) == 0 ? "" : "\t" + name + " " + descriptor + " " + Integer.toHexString(flags);
    }

    private static String name(Class<?> type) {
        return type.getName().replace('.', '/');
    }
}
