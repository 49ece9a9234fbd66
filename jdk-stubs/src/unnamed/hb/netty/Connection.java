package hb.netty;

import hb.AnySubtype;
import hb.AnyValue;
import hb.Engine;
import hb.PerCall;
import hb.Quiet;
import hb.Summary;
import io.netty.channel.Channel;
import io.netty.channel.ChannelFuture;
import io.netty.channel.ChannelHandler;
import io.netty.channel.ChannelId;
import io.netty.channel.ChannelPipeline;
import io.netty.channel.EventLoop;
import io.netty.util.Attribute;
import io.netty.util.AttributeKey;
import java.net.SocketAddress;

/** A channel of any transport. What a handler passes on, every handler of the channel may get. */
@AnySubtype
public final class Connection extends Outbound implements Channel {
    @Quiet final Loop loop;
    @Quiet final Pipeline pipeline = new Pipeline(this);
    @Quiet private final Channel parent;
    @Quiet private final Slot attribute = new Slot();
    @Summary volatile Object inbound, outbound, event;
    @Summary volatile Throwable failure;

    @PerCall
    public Connection(Loop loop, Channel parent) {
        this.loop = loop;
        this.parent = parent;
    }

    /** The stand-in of a channel that the program is given. */
    public static Connection foreign() { return new Connection(new Loop.Foreign(), anyChannel()); }

    @AnyValue private static native Channel anyChannel();

    Connection connection() { return this; }
    Loop loop() { return loop; }

    @PerCall public void hb$add(ChannelHandler handler) { new Context(this, loop, handler).start(); }
    public Pipeline hb$pipeline() { return pipeline; }
    public void hb$setAttribute(Object value) { attribute.set(value); }
    @PerCall public ChannelFuture hb$opened() { return operation(); }

    public EventLoop eventLoop() { return loop; }
    public ChannelPipeline pipeline() { return pipeline; }
    public Channel parent() { return parent; }
    @PerCall public ChannelFuture closeFuture() { return operation(); }
    @SuppressWarnings("unchecked") public <T> Attribute<T> attr(AttributeKey<T> key) { return (Attribute<T>) attribute; }
    public boolean hasAttr(AttributeKey<?> key) { return Engine.anyBoolean(); }
    public boolean isOpen() { return Engine.anyBoolean(); }
    public boolean isRegistered() { return Engine.anyBoolean(); }
    public boolean isActive() { return Engine.anyBoolean(); }
    public boolean isWritable() { return Engine.anyBoolean(); }
    public int compareTo(Channel other) { return Engine.anyInt(); }
    public SocketAddress localAddress() { return Engine.anyBoolean() ? null : anyAddress(); }
    public SocketAddress remoteAddress() { return localAddress(); }
    @AnyValue public native ChannelId id();
    @AnyValue static native SocketAddress anyAddress();

    public Channel read() { return flush(); }

    public Channel flush() {
        passOn();
        return this;
    }

    /** The attributes of all keys. */
    private static final class Slot implements Attribute<Object> {
        @Summary private volatile Object value;

        public Object get() { return Engine.anyBoolean() ? null : value; }
        public void set(Object given) { value = given; }
        public void remove() {}
        public Object getAndRemove() { return get(); }
        public Object setIfAbsent(Object given) { return getAndSet(given); }

        public Object getAndSet(Object given) {
            Object old = get();
            value = given;
            return old;
        }

        public boolean compareAndSet(Object expected, Object given) {
            getAndSet(given);
            return Engine.anyBoolean();
        }
    }
}
