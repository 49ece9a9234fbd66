package java.util.logging;

import hb.AnyValue;
import hb.Engine;

public abstract class Handler {
    private volatile Filter filter;
    private volatile Formatter formatter;

    protected Handler() {}

    public abstract void publish(LogRecord record);

    @AnyValue private static native Formatter configuredFormatter();

    public void setFilter(Filter filter) { this.filter = filter; }
    public Filter getFilter() { return filter; }

    public void setFormatter(Formatter formatter) {
        if (formatter == null) throw new NullPointerException();
        this.formatter = formatter;
    }

    public Formatter getFormatter() { return Engine.anyBoolean() ? formatter : configuredFormatter(); }

    public boolean isLoggable(LogRecord record) {
        Filter own = filter;
        return Engine.anyBoolean() && (own == null || own.isLoggable(record));
    }
}
