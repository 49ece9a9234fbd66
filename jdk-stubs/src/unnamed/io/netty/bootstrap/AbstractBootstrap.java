package io.netty.bootstrap;

import hb.Engine;
import hb.PerCall;
import hb.Quiet;
import hb.Summary;
import hb.netty.Connection;
import io.netty.channel.Channel;
import io.netty.channel.ChannelFuture;
import io.netty.channel.ChannelHandler;
import io.netty.channel.ChannelOption;
import io.netty.channel.EventLoopGroup;
import io.netty.util.AttributeKey;
import java.net.InetAddress;
import java.net.SocketAddress;

/** A setting that is given twice may have either value. */
@SuppressWarnings("unchecked")
public abstract class AbstractBootstrap<B extends AbstractBootstrap<B, C>, C extends Channel> implements Cloneable {
    @Summary @Quiet EventLoopGroup group;
    @Quiet ChannelHandler handler;
    @Summary @Quiet Object attribute;
    @Summary @Quiet private io.netty.channel.ChannelFactory<?> factory;

    AbstractBootstrap() {}

    public B group(EventLoopGroup group) {
        this.group = group;
        return (B) this;
    }

    public B handler(ChannelHandler handler) {
        this.handler = handler;
        return (B) this;
    }

    public <T> B attr(AttributeKey<T> key, T value) {
        attribute = value;
        return (B) this;
    }

    public B channelFactory(io.netty.channel.ChannelFactory<? extends C> factory) {
        this.factory = factory;
        return (B) this;
    }

    public B channel(Class<? extends C> type) { return (B) this; }
    public <T> B option(ChannelOption<T> option, T value) { return (B) this; }
    public B localAddress(SocketAddress address) { return (B) this; }
    public B localAddress(int port) { return (B) this; }
    public B localAddress(String host, int port) { return (B) this; }
    public B localAddress(InetAddress host, int port) { return (B) this; }
    public B validate() { return (B) this; }
    public final EventLoopGroup group() { return Engine.anyBoolean() ? null : group; }
    @PerCall public B clone() { return (B) hb$copy(); }

    @PerCall public ChannelFuture register() { return open(); }
    @PerCall public ChannelFuture bind() { return open(); }
    @PerCall public ChannelFuture bind(int port) { return open(); }
    @PerCall public ChannelFuture bind(String host, int port) { return open(); }
    @PerCall public ChannelFuture bind(InetAddress host, int port) { return open(); }
    @PerCall public ChannelFuture bind(SocketAddress address) { return open(); }

    /** The factory runs, but the model's channel stands for its product. */
    @PerCall
    final ChannelFuture open() {
        if (Engine.anyBoolean()) throw new IllegalStateException();
        if (Engine.anyBoolean()) factory.newChannel();
        Connection channel = new Connection(group.hb$next(), null);
        if (Engine.anyBoolean()) channel.hb$setAttribute(attribute);
        ChannelHandler handler = this.handler;
        if (handler != null) channel.hb$add(handler);
        accept(channel);
        return channel.hb$opened();
    }

    void accept(Connection server) {}
}
