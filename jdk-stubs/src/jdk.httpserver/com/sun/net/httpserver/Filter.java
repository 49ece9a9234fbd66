package com.sun.net.httpserver;

import hb.Engine;
import java.io.IOException;
import java.util.List;
import java.util.function.Consumer;

public abstract class Filter {
    protected Filter() {}

    public abstract void doFilter(HttpExchange exchange, Chain chain) throws IOException;

    public static Filter beforeHandler(String description, Consumer<HttpExchange> action) {
        return new Filter() {
            public void doFilter(HttpExchange exchange, Chain chain) throws IOException {
                action.accept(exchange);
                chain.doFilter(exchange);
            }
        };
    }

    public static Filter afterHandler(String description, Consumer<HttpExchange> action) {
        return new Filter() {
            public void doFilter(HttpExchange exchange, Chain chain) throws IOException {
                chain.doFilter(exchange);
                action.accept(exchange);
            }
        };
    }

    /** It has no position: each step calls any filter, or the handler. */
    public static class Chain {
        private final List<Filter> filters;
        private final HttpHandler handler;

        public Chain(List<Filter> filters, HttpHandler handler) {
            this.filters = filters;
            this.handler = handler;
        }

        public void doFilter(HttpExchange exchange) throws IOException {
            if (Engine.anyBoolean()) filters.hb$element().doFilter(exchange, this);
            else handler.handle(exchange);
        }
    }
}
