package java.io;

import static hb.Engine.anyBoolean;
import static hb.Engine.anyInt;
import static hb.Engine.anyLong;

import hb.collection.Failures;
import hb.io.Buffers;
import java.nio.CharBuffer;
import java.util.Objects;

public abstract class Reader implements Readable, Closeable {
    protected Object lock;

    protected Reader() { lock = this; }

    protected Reader(Object lock) { this.lock = Objects.requireNonNull(lock); }

    public static native Reader nullReader();

    public abstract int read(char[] chars, int from, int count) throws IOException;

    public abstract void close() throws IOException;

    public int read() throws IOException { return read(new char[1], 0, 1) < 0 ? -1 : (char) anyInt(); }

    public int read(char[] chars) throws IOException { return read(chars, 0, chars.length); }

    public int read(CharBuffer target) throws IOException {
        char[] chars = Buffers.anyChars();
        int count = read(chars, anyInt(0, chars.length), anyInt(0, chars.length));
        target.put(chars);
        return count;
    }

    /** Takes any amount of input. */
    final void hb$drain() throws IOException {
        char[] chars = Buffers.anyChars();
        while (anyBoolean()) read(chars, anyInt(0, chars.length), anyInt(0, chars.length));
    }

    public long skip(long count) throws IOException {
        if (count < 0) throw Failures.ILLEGAL_ARGUMENT;
        synchronized (lock) {
            hb$drain();
        }
        return anyLong();
    }

    public long transferTo(Writer out) throws IOException {
        while (anyBoolean()) {
            hb$drain();
            out.hb$spill();
        }
        return anyLong();
    }

    public boolean ready() throws IOException { return false; }

    public boolean markSupported() { return false; }

    public void mark(int limit) throws IOException { throw new IOException(); }

    public void reset() throws IOException { throw new IOException(); }
}
