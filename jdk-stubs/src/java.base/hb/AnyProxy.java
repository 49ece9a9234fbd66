package hb;

import java.lang.reflect.InvocationHandler;
import java.lang.reflect.Proxy;

/** May implement any interface. The analyzer writes each method that is called, as a call of the handler. */
public final class AnyProxy extends Proxy {
    public AnyProxy(InvocationHandler handler) {
        super(handler);
    }
}
