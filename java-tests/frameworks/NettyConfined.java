// needs: netty
import io.netty.bootstrap.*;
import io.netty.buffer.ByteBuf;
import io.netty.channel.*;
import io.netty.channel.nio.NioEventLoopGroup;
import io.netty.channel.socket.SocketChannel;
import io.netty.channel.socket.nio.*;
import io.netty.handler.codec.*;
import io.netty.util.AttributeKey;
import io.netty.util.concurrent.*;
import java.util.List;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.TimeUnit;

/** State that only one event loop touches. */
public class NettyConfined {
    static final ExecutorService WORKERS = Executors.newFixedThreadPool(4);
    static final AttributeKey<Session> SESSION = AttributeKey.valueOf("session");

    static class Request { int size; }
    static class Reply { int size; }
    static class Session { int requests; }

    static class Decoder extends ByteToMessageDecoder {
        int frames;

        protected void decode(ChannelHandlerContext ctx, ByteBuf in, List<Object> out) {
            Request request = new Request();
            request.size = ++frames;
            out.add(request);
        }
    }

    static class Encoder extends MessageToByteEncoder<Reply> {
        int bytes;

        protected void encode(ChannelHandlerContext ctx, Reply reply, ByteBuf out) { bytes += reply.size; }
    }

    static class PerChannel extends SimpleChannelInboundHandler<Request> {
        int pending, idle, sent;

        public void channelActive(ChannelHandlerContext ctx) {
            ctx.executor().scheduleAtFixedRate(() -> idle++, 1, 1, TimeUnit.SECONDS);
        }

        protected void channelRead0(ChannelHandlerContext ctx, Request request) {
            idle = 0;
            pending += request.size;
            WORKERS.execute(() -> {
                Reply reply = new Reply();
                reply.size = 1;
                ctx.writeAndFlush(reply).addListener(done -> sent++);
                ctx.channel().eventLoop().execute(() -> pending--);
            });
        }

        public void channelInactive(ChannelHandlerContext ctx) { sent = 0; }
    }

    @ChannelHandler.Sharable
    static class ByAttribute extends ChannelInboundHandlerAdapter {
        public void channelActive(ChannelHandlerContext ctx) { ctx.channel().attr(SESSION).set(new Session()); }
        public void channelRead(ChannelHandlerContext ctx, Object message) { ctx.channel().attr(SESSION).get().requests++; }
    }

    static void server() throws Exception {
        ByAttribute shared = new ByAttribute();
        new ServerBootstrap().group(new NioEventLoopGroup(1), new NioEventLoopGroup()).channel(NioServerSocketChannel.class)
            .childHandler(new ChannelInitializer<SocketChannel>() {
                protected void initChannel(SocketChannel channel) {
                    channel.pipeline().addLast(new Decoder(), new Encoder()).addLast("main", new PerChannel()).addLast(shared);
                }
            }).bind(0).sync();
    }

    @ChannelHandler.Sharable
    static class OnOneThread extends ChannelInboundHandlerAdapter {
        int total;

        public void channelRead(ChannelHandlerContext ctx, Object message) { total++; }
    }

    static void serverWithOneThread() throws Exception {
        EventLoopGroup group = new NioEventLoopGroup(1);
        OnOneThread shared = new OnOneThread();
        new ServerBootstrap().group(group).channel(NioServerSocketChannel.class).childHandler(shared).bind(0).sync();
        group.shutdownGracefully().sync();
        System.out.println(shared.total);
    }

    static class Client extends ChannelInboundHandlerAdapter {
        int open;

        public void channelRead(ChannelHandlerContext ctx, Object message) { open--; }

        void ask(EventLoop loop) {
            if (loop.inEventLoop()) open++;
            else loop.execute(() -> ask(loop));
        }
    }

    static void client() throws Exception {
        Client client = new Client();
        Channel channel = new Bootstrap().group(new NioEventLoopGroup()).channel(NioSocketChannel.class).handler(client)
            .connect("localhost", 1).sync().channel();
        client.ask(channel.eventLoop());
        channel.closeFuture().addListener(done -> client.open = 0);
    }

    static int submitted, promised, queued;

    static void futures() throws Exception {
        EventExecutorGroup group = new DefaultEventExecutorGroup(4);
        group.submit(() -> submitted = 1).sync();
        submitted++;

        EventExecutor loop = group.next();
        loop.execute(() -> queued++);
        loop.execute(() -> queued++);

        Promise<String> promise = loop.newPromise();
        promise.addListener(done -> promised++);
        WORKERS.execute(() -> {
            promised = 1;
            promise.setSuccess("done");
        });
    }

    public static void main(String[] args) throws Exception {
        server();
        serverWithOneThread();
        client();
        futures();
    }
}
