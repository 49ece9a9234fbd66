package hb.async;

import static hb.Engine.anyBoolean;

import hb.AnySubtype;
import hb.Engine;
import hb.PerCall;
import hb.Summary;
import hb.Unknown;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;

/** What a call with no model may do with its arguments: call each function, on any value that it has come by. */
public final class Guesswork {
    @Summary private volatile Object arguments;
    @Summary private volatile Object values;
    /** What a function may get besides, such as a continuation. */
    @Summary private volatile Object helpers;

    @PerCall
    public Guesswork(Object[] given) {
        values = Functions.anything();
        for (Object argument : given) addArgument(argument);
    }

    @PerCall
    public void addArgument(Object argument) {
        if (argument instanceof Object[] array) for (Object element : array) arguments = element;
        else if (argument instanceof Collection<?> all) for (Object element : all) arguments = element;
        arguments = argument;
    }

    /** The path ends if there is none. */
    public Object argument() { return arguments; }

    public void add(Object value) { values = value; }

    public void addHelper(Object helper) { helpers = helper; }

    /** A value, alone or in a list, a map or a wrapper. */
    @PerCall
    public Object value() {
        if (anyBoolean()) return anyBoolean() ? values : arguments;
        if (anyBoolean()) {
            Object wrapper = anyBoolean() ? new Wrapper() : Functions.anything();
            wrapper.hb$kept = values;
            return wrapper;
        }
        List<Object> several = new ArrayList<>();
        while (anyBoolean()) several.add(values);
        return several;
    }

    /** Calls one of the functions. */
    @PerCall
    public Object call() {
        Object function = arguments;
        if (function == null || function.hb$ifNotModel() == null) return null;
        Object any = anyBoolean() ? value() : anyBoolean() ? helpers : Unknown.throwable();
        Object result = switch (Engine.anyInt(0, 5)) {
            case 0 -> Functions.call(function);
            case 1 -> Functions.call(function, any);
            case 2 -> Functions.call(function, any, any);
            case 3 -> Functions.call(function, any, any, any);
            case 4 -> Functions.call(function, any, any, any, any);
            default -> Functions.call(function, any, any, any, any, any);
        };
        values = result;
        return result;
    }

    /** It has no code, so each of its methods may give what it keeps. */
    @AnySubtype({"io/reactivex/", "rx/", "reactor/", "kotlin/", "kotlinx/", "scala/"})
    private static final class Wrapper {}
}
