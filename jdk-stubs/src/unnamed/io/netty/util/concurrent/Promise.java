package io.netty.util.concurrent;

public interface Promise<V> extends Future<V> {
    Promise<V> setSuccess(V result);
    Promise<V> setFailure(Throwable cause);
    boolean trySuccess(V result);
    boolean tryFailure(Throwable cause);
    Promise<V> addListener(GenericFutureListener<? extends Future<? super V>> listener);
    Promise<V> addListeners(GenericFutureListener<? extends Future<? super V>>... listeners);
    Promise<V> removeListener(GenericFutureListener<? extends Future<? super V>> listener);
    Promise<V> sync() throws InterruptedException;
    Promise<V> syncUninterruptibly();
    Promise<V> await() throws InterruptedException;
    Promise<V> awaitUninterruptibly();
}
