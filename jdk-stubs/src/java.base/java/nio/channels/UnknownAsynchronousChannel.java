package java.nio.channels;

import hb.Activity;
import hb.AnyValue;
import hb.Engine;
import hb.PerCall;
import hb.Unknown;
import java.net.SocketAddress;
import java.nio.ByteBuffer;
import java.util.concurrent.TimeUnit;

/** The operations of all asynchronous channels that take a handler. The JDK makes every such channel. */
final class UnknownAsynchronousChannel {
    static UnknownAsynchronousChannel of(AsynchronousChannel unknown) { return new UnknownAsynchronousChannel(); }

    @AnyValue private static native AsynchronousSocketChannel socket();
    @AnyValue private static native FileLock fileLock();

    @PerCall
    public <A> void read(ByteBuffer target, A attachment, CompletionHandler<Integer, A> handler) {
        fill(target);
        start(Engine.anyInt(-1, Integer.MAX_VALUE), attachment, handler);
    }

    @PerCall
    public <A> void read(ByteBuffer target, long position, A attachment, CompletionHandler<Integer, A> handler) {
        read(target, attachment, handler);
    }

    @PerCall
    public <A> void read(
            ByteBuffer target, long timeout, TimeUnit unit, A attachment, CompletionHandler<Integer, A> handler) {
        read(target, attachment, handler);
    }

    @PerCall
    public <A> void read(ByteBuffer[] targets, int offset, int length, long timeout, TimeUnit unit, A attachment,
            CompletionHandler<Long, A> handler) {
        for (ByteBuffer target : targets) fill(target);
        start(Engine.anyLong(), attachment, handler);
    }

    @PerCall
    public <A> void write(ByteBuffer source, A attachment, CompletionHandler<Integer, A> handler) {
        drain(source);
        start(Engine.anyInt(0, Integer.MAX_VALUE), attachment, handler);
    }

    @PerCall
    public <A> void write(ByteBuffer source, long position, A attachment, CompletionHandler<Integer, A> handler) {
        write(source, attachment, handler);
    }

    @PerCall
    public <A> void write(
            ByteBuffer source, long timeout, TimeUnit unit, A attachment, CompletionHandler<Integer, A> handler) {
        write(source, attachment, handler);
    }

    @PerCall
    public <A> void write(ByteBuffer[] sources, int offset, int length, long timeout, TimeUnit unit, A attachment,
            CompletionHandler<Long, A> handler) {
        for (ByteBuffer source : sources) drain(source);
        start(Engine.anyLong(), attachment, handler);
    }

    @PerCall
    public <A> void accept(A attachment, CompletionHandler<AsynchronousSocketChannel, A> handler) {
        start(socket(), attachment, handler);
    }

    @PerCall
    public <A> void connect(SocketAddress remote, A attachment, CompletionHandler<Void, A> handler) {
        start(null, attachment, handler);
    }

    @PerCall
    public <A> void lock(A attachment, CompletionHandler<FileLock, A> handler) { start(fileLock(), attachment, handler); }

    @PerCall
    public <A> void lock(long position, long size, boolean shared, A attachment, CompletionHandler<FileLock, A> handler) {
        lock(attachment, handler);
    }

    private static void fill(ByteBuffer target) {
        if (Engine.anyBoolean()) target.put((byte) Engine.anyInt());
    }

    private static void drain(ByteBuffer source) {
        if (Engine.anyBoolean()) source.get();
    }

    /** An operation that is complete at once may call the handler directly. */
    private static <V, A> void start(V result, A attachment, CompletionHandler<V, A> handler) {
        if (Engine.anyBoolean()) throw Unknown.exception();
        Completion<V, A> completion = new Completion<>(result, attachment, handler);
        if (Engine.mayHoldLock()) completion.deliver();
        else Engine.spawn(completion, Engine.anyBoolean() ? new Thread() : Engine.current(), null);
    }

    private static final class Completion<V, A> implements Activity {
        private final V result;
        private final A attachment;
        private final CompletionHandler<V, A> handler;

        Completion(V result, A attachment, CompletionHandler<V, A> handler) {
            this.result = result;
            this.attachment = attachment;
            this.handler = handler;
        }

        void deliver() {
            if (Engine.anyBoolean()) handler.completed(result, attachment);
            else handler.failed(Unknown.throwable(), attachment);
        }

        public void hb$run() {
            try {
                deliver();
            } catch (Throwable failure) {
                Engine.current().hb$uncaught(failure);
            }
        }
    }
}
