import java.lang.reflect.Executable;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Stream;

/** The methods that may be called, and the values to call them with. {@code allowed.txt} describes its format. */
final class AllowList {
    private static final List<Class<?>> PRIMITIVES =
        List.of(boolean.class, byte.class, char.class, short.class, int.class, long.class, float.class, double.class);

    final List<Target> targets = new ArrayList<>();
    final List<Sample> samples = new ArrayList<>();
    private final Map<Class<?>, List<Sample>> declared = new LinkedHashMap<>();
    private final Map<Class<?>, List<Sample>> fitting = new LinkedHashMap<>();

    AllowList(String text, boolean isLongRun) throws ClassNotFoundException {
        String entries = text.replaceAll("(?m)^ *#.*\n", "").replaceAll("\n {8,}", " ");
        for (String entry : entries.strip().split("\n+(?=\\S)")) read(entry, isLongRun);
        targets.forEach(target -> target.operands().forEach(this::samplesOf));
    }

    private void read(String entry, boolean isLongRun) throws ClassNotFoundException {
        List<String> lines = entry.replaceFirst("^slow ", "").lines().map(String::strip).toList();
        List<String> words = List.of(lines.get(0).split(" +"));
        Class<?> type = typeNamed(words.get(1));
        lines.stream().skip(1).forEach(source -> add(declared, type, source));
        List<String> patterns = words.subList(Math.min(3, words.size()), words.size());
        String form = words.get(0) + (words.size() > 2 ? " " + words.get(2) : "");
        if (!List.of("values", "class", "class except", "class only").contains(form)) {
            throw new IllegalArgumentException("cannot read: " + lines.get(0));
        }
        if (form.equals("values") || entry.startsWith("slow ") && !isLongRun) return;
        for (Target target : membersOf(type)) {
            boolean isNamed = patterns.stream().anyMatch(pattern -> matches(pattern, target.signature()));
            if (isNamed == form.equals("class only") && (lines.size() > 1 || !target.hasReceiver())) targets.add(target);
        }
    }

    private static boolean matches(String pattern, String signature) {
        return signature.startsWith(pattern.endsWith("*") ? pattern.replace("*", "") : pattern.contains("(") ? pattern : pattern + "(");
    }

    private static Class<?> typeNamed(String name) throws ClassNotFoundException {
        if (name.endsWith("[]")) return typeNamed(name.substring(0, name.length() - 2)).arrayType();
        for (Class<?> primitive : PRIMITIVES) {
            if (primitive.getName().equals(name)) return primitive;
        }
        return Class.forName(name);
    }

    /** Of the methods with one signature, source code calls the one with the narrowest result. */
    private static List<Target> membersOf(Class<?> type) {
        Stream<Executable> constructors = Modifier.isAbstract(type.getModifiers()) ? Stream.of() : Stream.of(type.getConstructors());
        Stream<Method> methods = Arrays.stream(type.getMethods()).filter(method -> isOwn(type, method));
        Map<String, Target> members = new TreeMap<>();
        Stream.concat(constructors, methods).map(member -> new Target(type, member)).forEach(target -> members.merge(
            target.signature(), target, (old, other) -> old.result().isAssignableFrom(other.result()) ? other : old));
        return List.copyOf(members.values());
    }

    private static boolean isOwn(Class<?> type, Method method) {
        Class<?> holder = method.getDeclaringClass();
        boolean isInherited = holder != type && (holder == Object.class || Modifier.isStatic(method.getModifiers()));
        return !isInherited && Modifier.isPublic(holder.getModifiers()) && !isErasure(type, method);
    }

    /** Whether it is a bridge, such as {@code compareTo(Object)}, that source code cannot name. */
    private static boolean isErasure(Class<?> type, Method method) {
        return (method.isBridge() || method.getDeclaringClass() == Comparable.class) && Arrays.stream(type.getMethods())
            .anyMatch(other -> other.getName().equals(method.getName()) && !other.isBridge() && narrows(other, method));
    }

    private static boolean narrows(Method narrow, Method wide) {
        Class<?>[] from = narrow.getParameterTypes(), to = wide.getParameterTypes();
        if (from.length != to.length || Arrays.equals(from, to)) return false;
        for (int i = 0; i < from.length; i++) {
            if (!to[i].isAssignableFrom(from[i])) return false;
        }
        return true;
    }

    private void add(Map<Class<?>, List<Sample>> table, Class<?> type, String source) {
        Sample sample = new Sample(samples.size(), type, source);
        samples.add(sample);
        table.computeIfAbsent(type, absent -> new ArrayList<>()).add(sample);
    }

    /** Those that are listed for the type; else arrays or constants made up for it; else those of its subtypes. */
    List<Sample> samplesOf(Class<?> type) {
        if (declared.containsKey(type)) return declared.get(type);
        if (fitting.containsKey(type)) return fitting.get(type);
        fitting.put(type, new ArrayList<>());
        if (type.isArray()) {
            Class<?> element = type.getComponentType();
            String name = type.getCanonicalName();
            add(fitting, type, "new " + name + " {}");
            if (element.isPrimitive()) add(fitting, type, "new " + element + "[8]");
            List<String> values = samplesOf(element).stream().limit(3).map(Sample::source).toList();
            add(fitting, type, "new " + name + " {" + String.join(", ", values) + "}");
        } else if (type.isEnum()) {
            Stream.of(type.getEnumConstants()).limit(4)
                .forEach(constant -> add(fitting, type, type.getCanonicalName() + "." + ((Enum<?>) constant).name()));
        } else {
            samples.stream().filter(sample -> declared.containsKey(sample.type()) && type.isAssignableFrom(sample.type()))
                .forEach(fitting.get(type)::add);
        }
        return fitting.get(type);
    }
}
