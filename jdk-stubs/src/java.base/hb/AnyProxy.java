package hb;

import java.lang.reflect.InvocationHandler;
import java.lang.reflect.Proxy;

/** May implement any interface. The analyzer writes each method that is called, as a call of the handler. */
public final class AnyProxy extends Proxy {
    /** Each interface that it is made with. The points-to analysis reads this. */
    @Summary @Quiet private Class<?> hb$interface;

    public AnyProxy(Class<?>[] interfaces, InvocationHandler handler) {
        super(handler);
        for (Class<?> each : interfaces) {
            hb$interface = each;
        }
    }
}
