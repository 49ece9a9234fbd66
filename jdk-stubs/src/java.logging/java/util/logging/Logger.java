package java.util.logging;

import hb.AnyValue;
import hb.Engine;
import hb.PerCall;
import hb.Summary;
import java.util.Arrays;
import java.util.Objects;
import java.util.ResourceBundle;
import java.util.function.Supplier;

/** A name finds a logger from anywhere, and records go up to its parents. So any logger may reach any handler. */
public class Logger {
    @Summary private static volatile Handler handlers;
    @Summary private static volatile Filter filters;

    Logger() {}

    public void addHandler(Handler handler) {
        if (handler == null) throw new NullPointerException();
        handlers = handler;
    }

    public void removeHandler(Handler handler) {}
    public void setFilter(Filter filter) { filters = filter; }
    public Filter getFilter() { return Engine.anyBoolean() ? null : filters; }

    @AnyValue private static native Handler configuredHandler();

    public Handler[] getHandlers() {
        Handler[] all = new Handler[Engine.anyInt(0, Integer.MAX_VALUE)];
        for (int i = 0; i < all.length; i++) all[i] = Engine.anyBoolean() ? handlers : configuredHandler();
        Engine.filled(all);
        return all;
    }

    public void log(LogRecord record) {
        if (Engine.anyBoolean()) {
            Filter filter = filters;
            if (filter != null && !filter.isLoggable(record)) return;
        }
        while (Engine.anyBoolean()) handlers.publish(record);
    }

    public void severe(String message) { publish(null, null); }
    public void warning(String message) { publish(null, null); }
    public void info(String message) { publish(null, null); }
    public void config(String message) { publish(null, null); }
    public void fine(String message) { publish(null, null); }
    public void finer(String message) { publish(null, null); }
    public void finest(String message) { publish(null, null); }
    @PerCall public void severe(Supplier<String> message) { supply(message, null); }
    @PerCall public void warning(Supplier<String> message) { supply(message, null); }
    @PerCall public void info(Supplier<String> message) { supply(message, null); }
    @PerCall public void config(Supplier<String> message) { supply(message, null); }
    @PerCall public void fine(Supplier<String> message) { supply(message, null); }
    @PerCall public void finer(Supplier<String> message) { supply(message, null); }
    @PerCall public void finest(Supplier<String> message) { supply(message, null); }

    public void log(Level level, String message) { publish(null, null); }
    @PerCall public void log(Level level, String message, Object value) { publish(new Object[] {value}, null); }
    @PerCall public void log(Level level, String message, Object[] values) { publish(values, null); }
    @PerCall public void log(Level level, String message, Throwable thrown) { publish(null, thrown); }
    @PerCall public void log(Level level, Supplier<String> message) { supply(message, null); }
    @PerCall public void log(Level level, Throwable thrown, Supplier<String> message) { supply(message, thrown); }
    public void logp(Level level, String type, String method, String message) { publish(null, null); }

    @PerCall
    public void logp(Level level, String type, String method, String message, Object value) {
        publish(new Object[] {value}, null);
    }

    @PerCall
    public void logp(Level level, String type, String method, String message, Object[] values) {
        publish(values, null);
    }

    @PerCall
    public void logp(Level level, String type, String method, String message, Throwable thrown) {
        publish(null, thrown);
    }

    @PerCall
    public void logp(Level level, String type, String method, Supplier<String> message) {
        supply(message, null);
    }

    @PerCall
    public void logp(Level level, String type, String method, Throwable thrown, Supplier<String> message) {
        supply(message, thrown);
    }

    @PerCall
    public void logrb(Level level, ResourceBundle bundle, String key, Object... values) {
        publish(values, null);
    }

    @PerCall
    public void logrb(Level level, ResourceBundle bundle, String key, Throwable thrown) {
        publish(null, thrown);
    }

    @PerCall
    public void logrb(Level level, String type, String method, ResourceBundle bundle, String key, Object... values) {
        publish(values, null);
    }

    @PerCall
    public void logrb(Level level, String type, String method, ResourceBundle bundle, String key, Throwable thrown) {
        publish(null, thrown);
    }

    public void entering(String type, String method) { publish(null, null); }
    public void exiting(String type, String method) { publish(null, null); }
    @PerCall public void entering(String type, String method, Object value) { publish(new Object[] {value}, null); }
    @PerCall public void entering(String type, String method, Object[] values) { publish(values, null); }
    @PerCall public void exiting(String type, String method, Object value) { publish(new Object[] {value}, null); }
    @PerCall public void throwing(String type, String method, Throwable thrown) { publish(null, thrown); }

    @PerCall
    private void supply(Supplier<String> message, Throwable thrown) {
        if (Engine.anyBoolean()) return;
        message.get();
        publish(null, thrown);
    }

    /** The JDK's own handlers print the values. */
    @PerCall
    private void publish(Object[] values, Throwable thrown) {
        if (Engine.anyBoolean()) return;
        Engine.pause();
        try {
            if (Engine.anyBoolean()) Arrays.toString(values);
            if (Engine.anyBoolean()) Objects.toString(thrown);
        } catch (Exception reported) {
            Engine.pause();
        }
        LogRecord record = record();
        record.hb$kept = Engine.anyBoolean() ? values : thrown;
        log(record);
    }

    @AnyValue private static native LogRecord record();
}
