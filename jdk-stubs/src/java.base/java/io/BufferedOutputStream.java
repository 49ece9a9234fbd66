package java.io;

import hb.collection.Failures;
import hb.io.Buffers;

public class BufferedOutputStream extends FilterOutputStream {
    public BufferedOutputStream(OutputStream out) { super(out); }

    public BufferedOutputStream(OutputStream out, int size) {
        super(out);
        if (size <= 0) throw Failures.ILLEGAL_ARGUMENT;
    }

    public synchronized void write(int value) throws IOException { Buffers.spill(out); }

    public synchronized void write(byte[] bytes, int from, int count) throws IOException {
        Buffers.consume(bytes, from, count);
        Buffers.spill(out);
    }

    public synchronized void flush() throws IOException {
        Buffers.spill(out);
        out.flush();
    }
}
