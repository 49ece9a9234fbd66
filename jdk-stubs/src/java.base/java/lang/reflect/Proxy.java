package java.lang.reflect;

import hb.AnyProxy;

public class Proxy {
    protected final InvocationHandler h;

    protected Proxy(InvocationHandler handler) {
        h = handler;
    }

    public static Object newProxyInstance(ClassLoader loader, Class<?>[] interfaces, InvocationHandler handler) {
        return new AnyProxy(interfaces, handler);
    }

    public static InvocationHandler getInvocationHandler(Object object) {
        if (object instanceof Proxy proxy) {
            return proxy.h;
        }
        throw new IllegalArgumentException();
    }
}
