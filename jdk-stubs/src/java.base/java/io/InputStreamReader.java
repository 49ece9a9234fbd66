package java.io;

import static hb.Engine.anyBoolean;
import static hb.Engine.anyInt;

import hb.io.Buffers;
import java.nio.charset.Charset;
import java.nio.charset.CharsetDecoder;

/** It locks the stream that it wraps. */
public class InputStreamReader extends Reader {
    private final InputStream in;

    /** Runs for subclasses that have no model. */
    private InputStreamReader() { this(InputStream.nullInputStream()); }

    public InputStreamReader(InputStream in) {
        super(in);
        this.in = in;
    }

    public InputStreamReader(InputStream in, Charset charset) { this(in); }

    public InputStreamReader(InputStream in, CharsetDecoder decoder) { this(in); }

    public InputStreamReader(InputStream in, String charset) throws UnsupportedEncodingException {
        this(in);
        Buffers.checkCharset();
    }

    private int decode() throws IOException {
        synchronized (in) {
            Buffers.checkOpen();
            Buffers.drain(in);
            while (anyBoolean()) in.available();
        }
        return anyInt(-1, Character.MAX_VALUE);
    }

    public int read() throws IOException { return decode(); }

    public int read(char[] chars, int from, int count) throws IOException {
        decode();
        return Buffers.fill(chars, from, count);
    }

    public boolean ready() throws IOException { return decode() > 0; }

    public void close() throws IOException {
        synchronized (in) {
            if (anyBoolean()) in.close();
        }
    }
}
