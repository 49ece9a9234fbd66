package java.io;

import static hb.Engine.anyBoolean;
import static hb.Engine.anyInt;
import static hb.Engine.anyLong;

import hb.collection.Failures;
import hb.io.Buffers;

public class BufferedInputStream extends FilterInputStream {
    public BufferedInputStream(InputStream in) { super(in); }

    public BufferedInputStream(InputStream in, int size) {
        super(in);
        if (size <= 0) throw Failures.ILLEGAL_ARGUMENT;
    }

    public synchronized int read() throws IOException {
        Buffers.checkOpen();
        Buffers.drain(in);
        return anyInt(-1, 255);
    }

    public synchronized int read(byte[] bytes, int from, int count) throws IOException {
        Buffers.checkOpen();
        Buffers.drain(in);
        while (anyBoolean()) in.available();
        return Buffers.fill(bytes, from, count);
    }

    public synchronized long skip(long count) throws IOException {
        Buffers.checkOpen();
        Buffers.drain(in);
        if (anyBoolean()) in.skip(count);
        return anyLong();
    }

    public synchronized int available() throws IOException {
        Buffers.checkOpen();
        in.available();
        return anyInt(0, Integer.MAX_VALUE);
    }

    public boolean markSupported() { return true; }

    public void mark(int limit) {}

    public void reset() throws IOException { Buffers.checkOpen(); }

    public void close() throws IOException {
        if (anyBoolean()) in.close();
    }
}
