package java.io;

import static hb.Engine.anyBoolean;
import static hb.Engine.anyInt;
import static hb.Engine.anyLong;

import hb.collection.Failures;
import hb.io.Buffers;
import java.util.Objects;

public abstract class InputStream implements Closeable {
    public InputStream() {}

    public static native InputStream nullInputStream();

    public abstract int read() throws IOException;

    public int read(byte[] bytes) throws IOException { return read(bytes, 0, bytes.length); }

    public int read(byte[] bytes, int from, int count) throws IOException {
        while (anyBoolean()) read();
        return Buffers.fill(bytes, from, count);
    }

    public byte[] readAllBytes() throws IOException { return readNBytes(Integer.MAX_VALUE); }

    public byte[] readNBytes(int count) throws IOException {
        if (count < 0) throw Failures.ILLEGAL_ARGUMENT;
        Buffers.drain(this);
        return anyBoolean() ? new byte[0] : Buffers.anyBytes();
    }

    public int readNBytes(byte[] bytes, int from, int count) throws IOException {
        Objects.checkFromIndexSize(from, count, bytes.length);
        while (anyBoolean()) read(bytes, anyInt(from, bytes.length), anyInt(0, count));
        return anyInt(0, count);
    }

    public long skip(long count) throws IOException {
        Buffers.drain(this);
        return anyLong();
    }

    public void skipNBytes(long count) throws IOException {
        while (anyBoolean()) {
            if (skip(anyLong()) == 0) read();
        }
        Buffers.checkEnd();
        Buffers.checkOpen();
    }

    public long transferTo(OutputStream out) throws IOException {
        while (anyBoolean()) {
            Buffers.drain(this);
            Buffers.spill(out);
        }
        return anyLong();
    }

    public int available() throws IOException { return 0; }

    public boolean markSupported() { return false; }

    public void mark(int limit) {}

    public void reset() throws IOException { throw new IOException(); }

    public void close() throws IOException {}
}
