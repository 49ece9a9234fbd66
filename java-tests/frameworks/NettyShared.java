// needs: netty
import io.netty.bootstrap.*;
import io.netty.buffer.ByteBuf;
import io.netty.channel.*;
import io.netty.channel.nio.NioEventLoopGroup;
import io.netty.channel.socket.SocketChannel;
import io.netty.channel.socket.nio.*;
import io.netty.handler.codec.*;
import io.netty.util.concurrent.*;
import java.util.List;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;

/** State that leaves its event loop. */
public class NettyShared {
    static final ExecutorService WORKERS = Executors.newFixedThreadPool(4);
    static int connections, frames, lines;
    static volatile Channel latest;

    static class Reply { int size; }

    @ChannelHandler.Sharable
    static class Counter extends ChannelInboundHandlerAdapter {
        int messages;

        public void channelRead(ChannelHandlerContext ctx, Object message) { messages++; } // expect high data-race messages
    }

    static class Decoder extends ByteToMessageDecoder {
        protected void decode(ChannelHandlerContext ctx, ByteBuf in, List<Object> out) { frames++; } // expect data-race frames
    }

    /** Its superclass has no model. */
    static class Lines extends FixedLengthFrameDecoder {
        Lines() { super(8); }

        protected Object decode(ChannelHandlerContext ctx, ByteBuf in) { return lines++; } // expect data-race lines
    }

    static class Encoder extends MessageToByteEncoder<Reply> {
        protected void encode(ChannelHandlerContext ctx, Reply reply, ByteBuf out) { System.out.println(reply.size); } // expect data-race size
    }

    static class PerChannel extends ChannelInboundHandlerAdapter {
        int pending, forwarded;

        public void channelActive(ChannelHandlerContext ctx) { latest = ctx.channel(); }

        public void channelRead(ChannelHandlerContext ctx, Object message) {
            pending = 1; // expect data-race pending
            WORKERS.execute(() -> pending = 0); // expect data-race pending
            forwarded++; // expect data-race forwarded
            latest.eventLoop().execute(() -> forwarded--); // expect data-race forwarded
        }
    }

    static void server() throws Exception {
        Counter shared = new Counter();
        new ServerBootstrap().group(new NioEventLoopGroup(1), new NioEventLoopGroup()).channel(NioServerSocketChannel.class)
            .childHandler(new ChannelInitializer<SocketChannel>() {
                protected void initChannel(SocketChannel channel) {
                    connections++; // expect data-race connections
                    channel.pipeline().addLast(new Decoder(), new Lines()).addLast(shared).addLast(new PerChannel());
                }
            }).bind(0).sync();
    }

    static class Client extends ChannelInboundHandlerAdapter {
        int answers, offloaded;
        boolean written;

        public void channelRead(ChannelHandlerContext ctx, Object message) {
            answers++; // expect data-race answers
            offloaded++; // expect data-race offloaded
        }
    }

    static void client() throws Exception {
        Client client = new Client();
        Channel channel = new Bootstrap().group(new NioEventLoopGroup(1)).channel(NioSocketChannel.class).handler(client)
            .connect("localhost", 1).sync().channel();
        channel.pipeline().addLast(new Encoder());
        channel.pipeline().addLast(new DefaultEventExecutorGroup(1), new ChannelInboundHandlerAdapter() {
            public void channelRead(ChannelHandlerContext ctx, Object message) { client.offloaded = 0; } // expect data-race offloaded
        });
        Reply reply = new Reply();
        channel.writeAndFlush(reply).addListener(done -> client.written = true).sync(); // expect data-race written
        System.out.println(client.written); // expect data-race written
        System.out.println(client.answers); // expect data-race answers
        Reply reused = new Reply();
        channel.write(reused);
        reused.size = 2; // expect data-race size
    }

    static int spread, afterPromise, afterShutdown, checked, progress;

    static void futures() throws Exception {
        EventExecutorGroup group = new DefaultEventExecutorGroup(4);
        group.execute(() -> spread++); // expect data-race spread
        group.next().execute(() -> spread++); // expect data-race spread

        EventExecutor mine = group.next(), other = group.next();
        mine.execute(() -> checked++); // expect data-race checked
        other.execute(() -> {
            if (!mine.inEventLoop()) checked++; // expect data-race checked
        });

        Promise<String> promise = mine.newPromise();
        WORKERS.execute(() -> {
            promise.setSuccess("done");
            afterPromise = 1; // expect data-race afterPromise
        });
        promise.sync();
        afterPromise = 2; // expect data-race afterPromise

        // The model lacks this method.
        mine.newProgressivePromise().addListener(done -> progress = 1); // expect data-race progress
        progress++; // expect data-race progress

        group.execute(() -> afterShutdown = 1); // expect data-race afterShutdown
        group.shutdownGracefully();
        afterShutdown = 2; // expect data-race afterShutdown
    }

    static class Reentered extends ChannelInboundHandlerAdapter {
        int state;

        public void channelRead(ChannelHandlerContext ctx, Object message) {
            state = 1;
            ctx.newSucceededFuture().addListener(done -> state = 2);
            System.out.println(state); // expect values state includes 1, 2
        }
    }

    public static void main(String[] args) throws Exception {
        server();
        client();
        futures();
        new Bootstrap().group(new NioEventLoopGroup()).channel(NioSocketChannel.class).handler(new Reentered()).connect("localhost", 1);
    }
}
