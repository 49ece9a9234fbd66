package java.io;

import static hb.Engine.anyBoolean;

public class FilterOutputStream extends OutputStream {
    protected OutputStream out;

    /** Runs for subclasses that have no model. */
    private FilterOutputStream() { this(nullOutputStream()); }

    public FilterOutputStream(OutputStream out) { this.out = out; }

    public void write(int value) throws IOException { out.write(value); }

    public void flush() throws IOException { out.flush(); }

    public void close() throws IOException {
        // Only the first call does anything.
        if (anyBoolean()) return;
        try {
            flush();
        } finally {
            out.close();
        }
    }
}
