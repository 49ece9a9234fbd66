package java.io;

import static hb.Engine.anyBoolean;

import hb.collection.Slots;
import java.util.Objects;

public abstract class OutputStream implements Closeable, Flushable {
    public OutputStream() {}

    public static native OutputStream nullOutputStream();

    public abstract void write(int value) throws IOException;

    public void write(byte[] bytes) throws IOException { write(bytes, 0, bytes.length); }

    public void write(byte[] bytes, int from, int count) throws IOException {
        Objects.checkFromIndexSize(from, count, bytes.length);
        while (anyBoolean()) write(bytes[Slots.anyIndex(bytes.length)]);
    }

    public void flush() throws IOException {}

    public void close() throws IOException {}
}
