import java.lang.reflect.Constructor;
import java.lang.reflect.Executable;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Collectors;

/** A method or a constructor, as a member of one class on the allow-list. */
record Target(Class<?> owner, Executable member) {
    boolean hasReceiver() {
        return member instanceof Method && !Modifier.isStatic(member.getModifiers());
    }

    /** The types of the receiver, if there is one, and of the parameters. */
    List<Class<?>> operands() {
        List<Class<?>> types = new ArrayList<>(hasReceiver() ? List.of(owner) : List.of());
        types.addAll(List.of(member.getParameterTypes()));
        return types;
    }

    String operandName(int position) {
        return hasReceiver() && position == 0 ? "the receiver" : "argument " + (hasReceiver() ? position : position + 1);
    }

    Class<?> result() {
        return member instanceof Method method ? method.getReturnType() : owner;
    }

    /** Such as {@code add(int,Object)} or {@code new(String)}. */
    String signature() {
        String parameters = Arrays.stream(member.getParameterTypes()).map(Class::getSimpleName).collect(Collectors.joining(","));
        return (member instanceof Method ? member.getName() : "new") + "(" + parameters + ")";
    }

    Object invoke(Object[] operands) throws ReflectiveOperationException {
        if (member instanceof Constructor<?> constructor) return constructor.newInstance(operands);
        Method method = (Method) member;
        if (!hasReceiver()) return method.invoke(null, operands);
        return method.invoke(operands[0], Arrays.copyOfRange(operands, 1, operands.length));
    }

    /** The same call as source code. */
    String call(List<String> operands) {
        String arguments = "(" + String.join(", ", operands.subList(hasReceiver() ? 1 : 0, operands.size())) + ")";
        if (member instanceof Constructor) return "new " + owner.getCanonicalName() + arguments;
        return (hasReceiver() ? operands.get(0) : owner.getCanonicalName()) + "." + member.getName() + arguments;
    }

    @Override
    public String toString() {
        return owner.getName() + "." + signature();
    }
}
