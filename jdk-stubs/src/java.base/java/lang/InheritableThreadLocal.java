package java.lang;

import hb.Engine;
import hb.PerCall;
import hb.Quiet;
import hb.Summary;

/** Parents are not tracked, so a thread may inherit the value of any other. */
public class InheritableThreadLocal<T> extends ThreadLocal<T> {
    @Summary @Quiet private T inheritable;

    public InheritableThreadLocal() {}

    protected T childValue(T parentValue) { return parentValue; }

    @PerCall
    public T get() {
        T value = Engine.anyBoolean() ? childValue(inheritable) : super.get();
        inheritable = value;
        return value;
    }

    public void set(T value) {
        super.set(value);
        inheritable = value;
    }
}
