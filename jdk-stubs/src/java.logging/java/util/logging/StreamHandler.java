package java.util.logging;

import hb.Engine;
import hb.Quiet;
import java.io.OutputStream;

/** It formats and writes under its monitor. */
public class StreamHandler extends Handler {
    @Quiet private OutputStream out;

    public StreamHandler() {}

    public StreamHandler(OutputStream out, Formatter formatter) {
        setFormatter(formatter);
        this.out = out;
    }

    protected synchronized void setOutputStream(OutputStream out) { this.out = out; }

    public synchronized void publish(LogRecord record) {
        if (!isLoggable(record)) return;
        try {
            if (Engine.anyBoolean()) getFormatter().getHead(this);
            getFormatter().format(record);
            if (out != null) out.write(new byte[] {(byte) Engine.anyInt()}, 0, 1);
        } catch (Exception reported) {
            return;
        }
        if (Engine.anyBoolean()) flush();
    }

    public synchronized void flush() {
        try {
            if (out != null) out.flush();
        } catch (Exception reported) {
            return;
        }
    }

    public synchronized void close() {
        try {
            if (Engine.anyBoolean()) getFormatter().getTail(this);
            if (out != null) out.close();
        } catch (Exception reported) {
            return;
        }
    }
}
