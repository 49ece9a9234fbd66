package hb.netty;

import hb.Activity;
import hb.AnyValue;
import hb.Engine;
import hb.PerCall;
import hb.Quiet;
import hb.Unknown;
import io.netty.channel.Channel;
import io.netty.channel.ChannelHandler;
import io.netty.channel.ChannelHandlerContext;
import io.netty.channel.ChannelInboundHandler;
import io.netty.channel.ChannelInitializer;
import io.netty.channel.ChannelOutboundHandler;
import io.netty.channel.ChannelPipeline;
import io.netty.channel.ChannelPromise;
import io.netty.util.Attribute;
import io.netty.util.AttributeKey;
import io.netty.util.concurrent.EventExecutor;
import java.net.SocketAddress;

/**
 * A handler in a pipeline, and the activity that gives it its events: any of them, in any order. An event that is passed on
 * is taken up there, so that no handler's calls nest inside another's.
 */
public final class Context extends Outbound implements ChannelHandlerContext, Activity {
    @Quiet private final Connection channel;
    @Quiet final Loop loop;
    @Quiet final ChannelHandler handler;

    @PerCall
    Context(Connection channel, Loop loop, ChannelHandler handler) {
        this.channel = channel;
        this.loop = loop;
        this.handler = handler;
    }

    ChannelPipeline start() {
        channel.pipeline.context = this;
        Engine.spawn(this, loop.hb$worker(), loop.hb$group());
        passOn();
        return channel.pipeline;
    }

    public void hb$run() { handler.hb$serve(this); }

    @PerCall
    public void hb$serve(ChannelHandler handler) {
        loop.hb$enter();
        try {
            handler.handlerAdded(this);
            handler.hb$initialize(this);
        } catch (Throwable thrown) {
            channel.failure = thrown;
        }
        loop.hb$leave();
        while (Engine.anyBoolean()) {
            Engine.pause();
            loop.hb$enter();
            try {
                if (handler instanceof ChannelInboundHandler reader && Engine.anyBoolean()) receive(reader);
                else if (handler instanceof ChannelOutboundHandler writer && Engine.anyBoolean()) send(writer);
                else if (Engine.anyBoolean()) handler.exceptionCaught(this, Engine.anyBoolean() ? channel.failure : Unknown.throwable());
                else handler.handlerRemoved(this);
            } catch (Throwable thrown) {
                channel.failure = thrown;
            }
            loop.hb$leave();
        }
    }

    @PerCall
    private void receive(ChannelInboundHandler handler) throws Exception {
        if (Engine.anyBoolean()) handler.channelRead(this, Engine.anyBoolean() ? channel.inbound : Unknown.object());
        else if (Engine.anyBoolean()) handler.userEventTriggered(this, Engine.anyBoolean() ? channel.event : Unknown.object());
        else if (Engine.anyBoolean()) handler.channelRegistered(this);
        else if (Engine.anyBoolean()) handler.channelUnregistered(this);
        else if (Engine.anyBoolean()) handler.channelActive(this);
        else if (Engine.anyBoolean()) handler.channelInactive(this);
        else if (Engine.anyBoolean()) handler.channelReadComplete(this);
        else if (Engine.anyBoolean()) handler.channelWritabilityChanged(this);
    }

    @PerCall
    private void send(ChannelOutboundHandler handler) throws Exception {
        ChannelPromise promise = operation();
        SocketAddress address = channel.localAddress();
        if (Engine.anyBoolean()) handler.write(this, Engine.anyBoolean() ? channel.outbound : Unknown.object(), promise);
        else if (Engine.anyBoolean()) handler.bind(this, address, promise);
        else if (Engine.anyBoolean()) handler.connect(this, address, address, promise);
        else if (Engine.anyBoolean()) handler.disconnect(this, promise);
        else if (Engine.anyBoolean()) handler.close(this, promise);
        else if (Engine.anyBoolean()) handler.deregister(this, promise);
        else if (Engine.anyBoolean()) handler.read(this);
        else handler.flush(this);
    }

    Connection connection() { return channel; }
    Loop loop() { return loop; }
    public void hb$added(ChannelInitializer<?> initializer) {}

    public Channel channel() { return channel; }
    public ChannelPipeline pipeline() { return channel.pipeline; }
    public EventExecutor executor() { return loop; }
    public ChannelHandler handler() { return handler; }
    public String name() { return Engine.anyString(); }
    public boolean isRemoved() { return Engine.anyBoolean(); }
    public <T> Attribute<T> attr(AttributeKey<T> key) { return channel.attr(key); }
    public boolean hasAttr(AttributeKey<?> key) { return Engine.anyBoolean(); }
    public ChannelHandlerContext read() { return passed(); }
    public ChannelHandlerContext flush() { return passed(); }
    public ChannelHandlerContext fireChannelRegistered() { return passed(); }
    public ChannelHandlerContext fireChannelUnregistered() { return passed(); }
    public ChannelHandlerContext fireChannelActive() { return passed(); }
    public ChannelHandlerContext fireChannelInactive() { return passed(); }
    public ChannelHandlerContext fireChannelReadComplete() { return passed(); }
    public ChannelHandlerContext fireChannelWritabilityChanged() { return passed(); }

    @PerCall
    public ChannelHandlerContext fireChannelRead(Object message) {
        channel.inbound = message;
        return passed();
    }

    @PerCall
    public ChannelHandlerContext fireUserEventTriggered(Object event) {
        channel.event = event;
        return passed();
    }

    @PerCall
    public ChannelHandlerContext fireExceptionCaught(Throwable cause) {
        channel.failure = cause;
        return passed();
    }

    private ChannelHandlerContext passed() {
        passOn();
        return this;
    }

    /** The stand-in of a context that the program is given. */
    public static Context foreign() { return new Context(Connection.foreign(), new Loop.Foreign(), anyHandler()); }

    @AnyValue private static native ChannelHandler anyHandler();
}
