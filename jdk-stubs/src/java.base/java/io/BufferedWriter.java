package java.io;

import static hb.Engine.anyBoolean;
import static hb.Engine.anyInt;
import static hb.Engine.anyString;

import hb.collection.Failures;
import hb.io.Buffers;

/** It locks the writer that it wraps. */
public class BufferedWriter extends Writer {
    private final Writer out;

    public BufferedWriter(Writer out) {
        super(out);
        this.out = out;
    }

    public BufferedWriter(Writer out, int size) {
        this(out);
        if (size <= 0) throw Failures.ILLEGAL_ARGUMENT;
    }

    private void overflow() throws IOException {
        synchronized (out) {
            Buffers.checkOpen();
            char[] chars = Buffers.anyChars();
            while (anyBoolean()) out.write(chars, anyInt(0, chars.length), anyInt(0, chars.length));
        }
    }

    public void write(int value) throws IOException { overflow(); }

    public void write(char[] chars, int from, int count) throws IOException {
        Buffers.consume(chars, from, count);
        overflow();
    }

    public void write(String text, int from, int count) throws IOException {
        Buffers.consume(text, from, count);
        overflow();
    }

    public void newLine() throws IOException { write(anyString()); }

    public void flush() throws IOException {
        synchronized (out) {
            overflow();
            out.flush();
        }
    }

    public void close() throws IOException {
        synchronized (out) {
            // Only the first call does anything.
            if (anyBoolean()) return;
            try (out) {
                overflow();
            }
        }
    }
}
