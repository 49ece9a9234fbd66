package hb.netty;

import hb.Engine;
import hb.PerCall;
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
    private final Connection channel;
    @Summary private volatile Context context;

    @PerCall Pipeline(Connection channel) { this.channel = channel; }

    Connection connection() { return channel; }
    Loop loop() { return channel.loop; }
    public Channel channel() { return channel; }

    @PerCall public ChannelPipeline addFirst(String name, ChannelHandler handler) { return start(channel.loop, handler); }
    @PerCall public ChannelPipeline addFirst(EventExecutorGroup group, String name, ChannelHandler handler) { return add(group, handler); }
    @PerCall public ChannelPipeline addFirst(ChannelHandler... handlers) { return startAll(channel.loop, handlers); }
    @PerCall public ChannelPipeline addFirst(EventExecutorGroup group, ChannelHandler... handlers) { return addAll(group, handlers); }
    @PerCall public ChannelPipeline addLast(String name, ChannelHandler handler) { return start(channel.loop, handler); }
    @PerCall public ChannelPipeline addLast(EventExecutorGroup group, String name, ChannelHandler handler) { return add(group, handler); }
    @PerCall public ChannelPipeline addLast(ChannelHandler... handlers) { return startAll(channel.loop, handlers); }
    @PerCall public ChannelPipeline addLast(EventExecutorGroup group, ChannelHandler... handlers) { return addAll(group, handlers); }
    @PerCall public ChannelPipeline addBefore(String base, String name, ChannelHandler handler) { return start(channel.loop, handler); }
    @PerCall public ChannelPipeline addBefore(EventExecutorGroup group, String base, String name, ChannelHandler handler) { return add(group, handler); }
    @PerCall public ChannelPipeline addAfter(String base, String name, ChannelHandler handler) { return start(channel.loop, handler); }
    @PerCall public ChannelPipeline addAfter(EventExecutorGroup group, String base, String name, ChannelHandler handler) { return add(group, handler); }
    @PerCall public ChannelPipeline replace(ChannelHandler old, String name, ChannelHandler handler) { return inPlaceOfAny(handler); }
    @PerCall public ChannelHandler replace(String old, String name, ChannelHandler handler) { return inPlaceOfAny(handler).any(); }
    @PerCall public ChannelHandler replace(Class<?> old, String name, ChannelHandler handler) { return inPlaceOfAny(handler).any(); }

    /** It gets the executor of the handler that it replaces. */
    @PerCall
    private Pipeline inPlaceOfAny(ChannelHandler handler) { return start(context.loop, handler); }

    @PerCall
    private ChannelPipeline add(EventExecutorGroup group, ChannelHandler handler) {
        return group == null ? start(channel.loop, handler) : start(group.hb$next(), handler);
    }

    @PerCall
    private ChannelPipeline addAll(EventExecutorGroup group, ChannelHandler[] handlers) {
        return group == null ? startAll(channel.loop, handlers) : startAll(group.hb$next(), handlers);
    }

    @PerCall
    private ChannelPipeline startAll(Loop loop, ChannelHandler[] handlers) {
        for (ChannelHandler handler : handlers) start(loop, handler);
        return this;
    }

    @PerCall
    Pipeline start(Loop loop, ChannelHandler handler) {
        Context added = new Context(channel, loop, handler);
        context = added;
        loop.hb$start(added);
        passOn();
        return this;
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
