package hb.netty;

import hb.Engine;
import hb.PerCall;
import hb.Quiet;
import hb.Summary;
import io.netty.channel.Channel;
import io.netty.channel.ChannelHandler;
import io.netty.channel.ChannelHandlerContext;
import io.netty.channel.ChannelPipeline;
import io.netty.util.concurrent.EventExecutorGroup;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.Iterator;
import java.util.List;
import java.util.Map;

/** The handlers of a channel, in no order. One that is removed may still get events. */
@SuppressWarnings("unchecked")
public final class Pipeline extends Outbound implements ChannelPipeline {
    @Quiet private final Connection channel;
    @Summary volatile Context context;

    @PerCall Pipeline(Connection channel) { this.channel = channel; }

    Connection connection() { return channel; }
    Loop loop() { return channel.loop; }
    public Channel channel() { return channel; }

    @PerCall public ChannelPipeline addFirst(String name, ChannelHandler handler) { return new Context(channel, channel.loop, handler).start(); }
    @PerCall public ChannelPipeline addFirst(EventExecutorGroup group, String name, ChannelHandler handler) { return add(group, handler); }
    @PerCall public ChannelPipeline addLast(String name, ChannelHandler handler) { return new Context(channel, channel.loop, handler).start(); }
    @PerCall public ChannelPipeline addLast(EventExecutorGroup group, String name, ChannelHandler handler) { return add(group, handler); }
    @PerCall public ChannelPipeline addBefore(String base, String name, ChannelHandler handler) { return new Context(channel, channel.loop, handler).start(); }
    @PerCall public ChannelPipeline addBefore(EventExecutorGroup group, String base, String name, ChannelHandler handler) { return add(group, handler); }
    @PerCall public ChannelPipeline addAfter(String base, String name, ChannelHandler handler) { return new Context(channel, channel.loop, handler).start(); }
    @PerCall public ChannelPipeline addAfter(EventExecutorGroup group, String base, String name, ChannelHandler handler) { return add(group, handler); }
    @PerCall public ChannelPipeline addFirst(ChannelHandler... handlers) { return addLast(handlers); }
    @PerCall public ChannelPipeline addFirst(EventExecutorGroup group, ChannelHandler... handlers) { return addLast(group, handlers); }

    @PerCall
    public ChannelPipeline addLast(ChannelHandler... handlers) {
        for (ChannelHandler handler : handlers) new Context(channel, channel.loop, handler).start();
        return this;
    }

    @PerCall
    public ChannelPipeline addLast(EventExecutorGroup group, ChannelHandler... handlers) {
        if (group == null) return addLast(handlers);
        Loop loop = group.hb$next();
        for (ChannelHandler handler : handlers) new Context(channel, loop, handler).start();
        return this;
    }

    @PerCall
    private ChannelPipeline add(EventExecutorGroup group, ChannelHandler handler) {
        return group == null ? addLast((String) null, handler) : new Context(channel, group.hb$next(), handler).start();
    }

    /** The new handler gets the executor of the old one. */
    @PerCall
    public ChannelPipeline replace(ChannelHandler old, String name, ChannelHandler handler) {
        return new Context(channel, context.loop, handler).start();
    }

    @PerCall public ChannelHandler replace(String old, String name, ChannelHandler handler) { return replaceAny(handler); }
    @PerCall public ChannelHandler replace(Class<?> old, String name, ChannelHandler handler) { return replaceAny(handler); }

    @PerCall
    private ChannelHandler replaceAny(ChannelHandler handler) {
        new Context(channel, context.loop, handler).start();
        return any();
    }

    public ChannelPipeline remove(ChannelHandler handler) { return passed(); }
    public ChannelHandler remove(String name) { return any(); }
    public ChannelHandler remove(Class<?> type) { return any(); }
    public ChannelHandler removeFirst() { return any(); }
    public ChannelHandler removeLast() { return any(); }
    public ChannelHandler first() { return anyOrNone(); }
    public ChannelHandler last() { return anyOrNone(); }
    public ChannelHandler get(String name) { return anyOrNone(); }
    public ChannelHandler get(Class<?> type) { return anyOrNone(); }
    public ChannelHandlerContext firstContext() { return Engine.anyBoolean() ? null : context; }
    public ChannelHandlerContext lastContext() { return firstContext(); }
    public ChannelHandlerContext context(ChannelHandler handler) { return firstContext(); }
    public ChannelHandlerContext context(String name) { return firstContext(); }
    public ChannelHandlerContext context(Class<?> type) { return firstContext(); }
    @PerCall public List<String> names() { return new ArrayList<>(toMap().keySet()); }
    @PerCall public Iterator<Map.Entry<String, ChannelHandler>> iterator() { return toMap().entrySet().iterator(); }

    @PerCall
    public Map<String, ChannelHandler> toMap() {
        Map<String, ChannelHandler> handlers = new HashMap<>();
        while (Engine.anyBoolean()) handlers.put(Engine.anyString(), any());
        return handlers;
    }

    private ChannelHandler anyOrNone() { return Engine.anyBoolean() ? null : any(); }

    private ChannelHandler any() {
        if (Engine.anyBoolean()) throw new java.util.NoSuchElementException();
        return context.handler;
    }

    public ChannelPipeline read() { return passed(); }
    public ChannelPipeline flush() { return passed(); }
    public ChannelPipeline fireChannelRegistered() { return passed(); }
    public ChannelPipeline fireChannelUnregistered() { return passed(); }
    public ChannelPipeline fireChannelActive() { return passed(); }
    public ChannelPipeline fireChannelInactive() { return passed(); }
    public ChannelPipeline fireChannelReadComplete() { return passed(); }
    public ChannelPipeline fireChannelWritabilityChanged() { return passed(); }

    @PerCall
    public ChannelPipeline fireChannelRead(Object message) {
        channel.inbound = message;
        return passed();
    }

    @PerCall
    public ChannelPipeline fireUserEventTriggered(Object event) {
        channel.event = event;
        return passed();
    }

    @PerCall
    public ChannelPipeline fireExceptionCaught(Throwable cause) {
        channel.failure = cause;
        return passed();
    }

    private ChannelPipeline passed() {
        passOn();
        return this;
    }
}
