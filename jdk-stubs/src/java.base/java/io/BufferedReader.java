package java.io;

import static hb.Engine.anyBoolean;
import static hb.Engine.anyInt;
import static hb.Engine.anyString;

import hb.PerCall;
import hb.collection.Failures;
import hb.io.Buffers;
import java.util.Objects;
import java.util.stream.Stream;

/** It locks the reader that it wraps. */
public class BufferedReader extends Reader {
    private final Reader in;

    /** Runs for subclasses that have no model. */
    private BufferedReader() { this(nullReader()); }

    public BufferedReader(Reader in) {
        super(in);
        this.in = in;
    }

    public BufferedReader(Reader in, int size) {
        this(in);
        if (size <= 0) throw Failures.ILLEGAL_ARGUMENT;
    }

    private int refill() throws IOException {
        synchronized (in) {
            Buffers.checkOpen();
            char[] chars = Buffers.anyChars();
            while (anyBoolean()) in.read(chars, anyInt(0, chars.length), anyInt(0, chars.length));
            while (anyBoolean()) in.ready();
        }
        return anyInt(-1, Character.MAX_VALUE);
    }

    public int read() throws IOException { return refill(); }

    public int read(char[] chars, int from, int count) throws IOException {
        refill();
        return Buffers.fill(chars, from, count);
    }

    public String readLine() throws IOException { return refill() < 0 ? null : anyString(); }

    @PerCall
    public Stream<String> lines() { return Stream.generate(this::nextLine).filter(Objects::nonNull); }

    private String nextLine() {
        try {
            return readLine();
        } catch (IOException cause) {
            throw new UncheckedIOException(cause);
        }
    }

    public boolean ready() throws IOException { return refill() > 0; }

    public boolean markSupported() { return true; }

    public void mark(int limit) throws IOException {
        if (limit < 0) throw Failures.ILLEGAL_ARGUMENT;
        Buffers.checkOpen();
    }

    public void reset() throws IOException { Buffers.checkOpen(); }

    public void close() throws IOException {
        synchronized (in) {
            if (anyBoolean()) in.close();
        }
    }
}
