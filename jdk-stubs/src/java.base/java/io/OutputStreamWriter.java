package java.io;

import static hb.Engine.anyBoolean;

import hb.io.Buffers;
import java.nio.charset.Charset;
import java.nio.charset.CharsetEncoder;

/** It locks the stream that it wraps. */
public class OutputStreamWriter extends Writer {
    private final OutputStream out;

    /** Runs for subclasses that have no model. */
    private OutputStreamWriter() { this(OutputStream.nullOutputStream()); }

    public OutputStreamWriter(OutputStream out) {
        super(out);
        this.out = out;
    }

    public OutputStreamWriter(OutputStream out, Charset charset) { this(out); }

    public OutputStreamWriter(OutputStream out, CharsetEncoder encoder) { this(out); }

    public OutputStreamWriter(OutputStream out, String charset) throws UnsupportedEncodingException {
        this(out);
        Buffers.checkCharset();
    }

    private void encode() throws IOException {
        synchronized (out) {
            Buffers.checkOpen();
            Buffers.spill(out);
        }
    }

    public void write(int value) throws IOException { encode(); }

    public void write(char[] chars, int from, int count) throws IOException {
        Buffers.consume(chars, from, count);
        encode();
    }

    public void write(String text, int from, int count) throws IOException {
        Buffers.consume(text, from, count);
        encode();
    }

    public void flush() throws IOException {
        synchronized (out) {
            encode();
            out.flush();
        }
    }

    public void close() throws IOException {
        synchronized (out) {
            // Only the first call does anything.
            if (anyBoolean()) return;
            try (out) {
                flush();
            }
        }
    }
}
