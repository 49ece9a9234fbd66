package io.netty.bootstrap;

import hb.PerCall;
import io.netty.channel.Channel;
import io.netty.channel.ChannelFuture;
import io.netty.channel.EventLoopGroup;
import java.net.InetAddress;
import java.net.SocketAddress;

public class Bootstrap extends AbstractBootstrap<Bootstrap, Channel> {
    public Bootstrap remoteAddress(SocketAddress address) { return this; }
    public Bootstrap remoteAddress(String host, int port) { return this; }
    public Bootstrap remoteAddress(InetAddress host, int port) { return this; }
    public Bootstrap validate() { return this; }
    @PerCall public Bootstrap clone() { return super.clone(); }
    @PerCall public Bootstrap clone(EventLoopGroup group) { return clone().group(group); }

    @PerCall public ChannelFuture connect() { return open(); }
    @PerCall public ChannelFuture connect(String host, int port) { return open(); }
    @PerCall public ChannelFuture connect(InetAddress host, int port) { return open(); }
    @PerCall public ChannelFuture connect(SocketAddress remote) { return open(); }
    @PerCall public ChannelFuture connect(SocketAddress remote, SocketAddress local) { return open(); }
}
