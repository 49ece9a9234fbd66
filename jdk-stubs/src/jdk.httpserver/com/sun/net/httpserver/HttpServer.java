package com.sun.net.httpserver;

import hb.Activity;
import hb.AnyValue;
import hb.Engine;
import hb.PerCall;
import hb.Quiet;
import hb.Summary;
import hb.Unknown;
import java.io.IOException;
import java.net.InetSocketAddress;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.Executor;

/** One thread takes the requests. It handles them itself unless the server has an executor. */
public abstract class HttpServer {
    private final Dispatcher dispatcher = new Dispatcher();
    @Summary private volatile Context contexts;
    @Quiet private Executor executor;

    protected HttpServer() {}

    @AnyValue private static native HttpExchange exchange();

    public static HttpServer create() throws IOException {
        mayFail();
        return new Plain();
    }

    public static HttpServer create(InetSocketAddress address, int backlog) throws IOException { return create(); }

    public static HttpServer create(InetSocketAddress address, int backlog, String path, HttpHandler handler,
            Filter... filters) throws IOException {
        return create().serving(path, handler, filters);
    }

    static void mayFail() throws IOException {
        if (Engine.anyBoolean()) throw Unknown.ioException();
    }

    static void mayRefuse() {
        if (Engine.anyBoolean()) throw Unknown.exception();
    }

    final HttpServer serving(String path, HttpHandler handler, Filter[] filters) {
        List<Filter> chain = createContext(path, handler).getFilters();
        for (Filter filter : filters) chain.add(filter);
        return this;
    }

    public void bind(InetSocketAddress address, int backlog) throws IOException { mayFail(); }
    public void setExecutor(Executor executor) { this.executor = executor; }
    public Executor getExecutor() { return executor; }
    public void removeContext(String path) { mayRefuse(); }
    public void removeContext(HttpContext context) { mayRefuse(); }

    @PerCall
    public HttpContext createContext(String path) {
        mayRefuse();
        Context context = new Context(this);
        contexts = context;
        return context;
    }

    @PerCall
    public HttpContext createContext(String path, HttpHandler handler) {
        HttpContext context = createContext(path);
        context.setHandler(handler);
        return context;
    }

    @PerCall
    public void start() {
        mayRefuse();
        dispatcher.server = this;
        Engine.spawn(dispatcher, new Thread(), null);
    }

    /** It waits for the server's own thread, but not for the executor's. */
    public void stop(int delay) {
        Engine.pause();
        Engine.joinNoWait(dispatcher);
    }

    static final class Plain extends HttpServer {}

    private static final class Dispatcher implements Activity {
        @Summary @Quiet private HttpServer server;

        public void hb$run() {
            while (Engine.anyBoolean()) {
                Engine.pause();
                Executor executor = server.executor;
                try {
                    if (executor == null) server.contexts.serve();
                    else executor.execute(server.contexts::serve);
                } catch (Throwable refused) {
                    continue;
                }
            }
        }
    }

    private static final class Context extends HttpContext {
        private final HttpServer server;
        private final List<Filter> filters = new CopyOnWriteArrayList<>();
        private final Map<String, Object> attributes = new ConcurrentHashMap<>();
        @Summary private volatile HttpHandler handler;
        private volatile Authenticator authenticator;

        Context(HttpServer server) { this.server = server; }

        void serve() {
            HttpExchange exchange = exchange();
            exchange.hb$kept = this;
            try {
                Authenticator guard = authenticator;
                if (guard != null) guard.authenticate(exchange);
                new Filter.Chain(filters, handler).doFilter(exchange);
            } catch (Exception endsTheExchange) {
                return;
            }
        }

        public HttpHandler getHandler() { return Engine.anyBoolean() ? null : handler; }
        public void setHandler(HttpHandler handler) { this.handler = handler; }
        public String getPath() { return Engine.anyString(); }
        public HttpServer getServer() { return server; }
        public Map<String, Object> getAttributes() { return attributes; }
        public List<Filter> getFilters() { return filters; }
        public Authenticator getAuthenticator() { return authenticator; }

        public Authenticator setAuthenticator(Authenticator next) {
            Authenticator last = authenticator;
            authenticator = next;
            return last;
        }
    }
}
