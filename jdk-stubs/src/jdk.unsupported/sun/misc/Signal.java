package sun.misc;

import hb.AnyValue;
import hb.Engine;
import hb.Summary;

/** Each delivery of a signal gets a new thread, at any time after the handler is set. */
public final class Signal {
    @Summary private static volatile SignalHandler installed;

    public Signal(String name) { mayRefuse(); }

    @AnyValue private static native SignalHandler nativeHandler();

    public static SignalHandler handle(Signal signal, SignalHandler handler) {
        mayRefuse();
        SignalHandler previous = Engine.anyBoolean() ? installed : Engine.anyBoolean() ? nativeHandler() : null;
        installed = handler;
        while (Engine.anyBoolean()) new Thread(() -> handler.handle(signal)).start();
        return previous;
    }

    public static void raise(Signal signal) { mayRefuse(); }
    public String getName() { return Engine.anyString(); }
    public int getNumber() { return Engine.anyInt(); }

    private static void mayRefuse() {
        if (Engine.anyBoolean()) throw new IllegalArgumentException();
    }
}
