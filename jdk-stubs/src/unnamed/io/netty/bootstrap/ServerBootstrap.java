package io.netty.bootstrap;

import hb.Engine;
import hb.PerCall;
import hb.Quiet;
import hb.Summary;
import hb.netty.Connection;
import hb.netty.Loop;
import io.netty.channel.Channel;
import io.netty.channel.ChannelHandler;
import io.netty.channel.ChannelOption;
import io.netty.channel.EventLoopGroup;
import io.netty.util.AttributeKey;

public class ServerBootstrap extends AbstractBootstrap<ServerBootstrap, Channel> {
    @Summary @Quiet private EventLoopGroup childGroup;
    @Summary @Quiet private ChannelHandler childHandler;
    @Summary @Quiet private Object childAttribute;

    public ServerBootstrap group(EventLoopGroup group) { return group(group, group); }

    public ServerBootstrap group(EventLoopGroup parent, EventLoopGroup child) {
        childGroup = child;
        return super.group(parent);
    }

    public ServerBootstrap childHandler(ChannelHandler handler) {
        childHandler = handler;
        return this;
    }

    public <T> ServerBootstrap childAttr(AttributeKey<T> key, T value) {
        childAttribute = value;
        return this;
    }

    public <T> ServerBootstrap childOption(ChannelOption<T> option, T value) { return this; }
    public EventLoopGroup childGroup() { return Engine.anyBoolean() ? null : childGroup; }
    public ServerBootstrap validate() { return this; }
    @PerCall public ServerBootstrap clone() { return super.clone(); }

    /**
     * Two loops, each with any number of channels, stand for all. A race has two sides, which are either on one loop or on
     * two. What a channel makes for itself is then told from what the other loop's channels make.
     */
    @PerCall
    void accept(Connection server) {
        Loop one = childGroup.hb$next(), other = childGroup.hb$next();
        while (Engine.anyBoolean()) {
            if (Engine.anyBoolean()) open(new Connection(one, server));
            else open(new Connection(other, server));
        }
    }

    @PerCall
    private void open(Connection child) {
        if (Engine.anyBoolean()) child.hb$setAttribute(childAttribute);
        child.hb$add(childHandler);
    }
}
