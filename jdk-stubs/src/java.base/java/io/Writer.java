package java.io;

import static hb.Engine.anyBoolean;
import static hb.Engine.anyInt;

import hb.io.Buffers;
import java.util.Objects;

public abstract class Writer implements Appendable, Closeable, Flushable {
    protected Object lock;

    protected Writer() { lock = this; }

    protected Writer(Object lock) { this.lock = Objects.requireNonNull(lock); }

    public static native Writer nullWriter();

    public abstract void write(char[] chars, int from, int count) throws IOException;

    public abstract void flush() throws IOException;

    public abstract void close() throws IOException;

    /** Gives any amount of output. */
    final void hb$spill() throws IOException {
        char[] chars = Buffers.anyChars();
        while (anyBoolean()) write(chars, anyInt(0, chars.length), anyInt(0, chars.length));
    }

    public void write(int value) throws IOException {
        synchronized (lock) {
            write(Buffers.anyChars(), 0, 1);
        }
    }

    public void write(char[] chars) throws IOException { write(chars, 0, chars.length); }

    public void write(String text) throws IOException { write(text, 0, text.length()); }

    public void write(String text, int from, int count) throws IOException {
        Buffers.consume(text, from, count);
        synchronized (lock) {
            write(text.toCharArray(), 0, count);
        }
    }

    public Writer append(char value) throws IOException {
        write(value);
        return this;
    }

    public Writer append(CharSequence text) throws IOException {
        write(String.valueOf(text));
        return this;
    }

    public Writer append(CharSequence text, int from, int to) throws IOException {
        return append(text == null ? null : text.subSequence(from, to));
    }
}
