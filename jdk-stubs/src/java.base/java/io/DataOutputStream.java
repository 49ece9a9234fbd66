package java.io;

import static hb.Engine.anyBoolean;
import static hb.Engine.anyInt;

import hb.io.Buffers;

/** Only the two methods named write take the monitor. */
public class DataOutputStream extends FilterOutputStream implements DataOutput {
    protected int written;

    public DataOutputStream(OutputStream out) { super(out); }

    private void encode() throws IOException {
        while (anyBoolean()) out.write(anyInt());
        Buffers.spill(out);
        written = anyInt(0, Integer.MAX_VALUE);
    }

    public synchronized void write(int value) throws IOException {
        out.write(value);
        written = anyInt(1, Integer.MAX_VALUE);
    }

    public synchronized void write(byte[] bytes, int from, int count) throws IOException {
        out.write(bytes, from, count);
        written = anyInt(0, Integer.MAX_VALUE);
    }

    public final int size() { return written; }

    public final void writeBoolean(boolean value) throws IOException { encode(); }

    public final void writeByte(int value) throws IOException { encode(); }

    public final void writeShort(int value) throws IOException { encode(); }

    public final void writeChar(int value) throws IOException { encode(); }

    public final void writeInt(int value) throws IOException { encode(); }

    public final void writeLong(long value) throws IOException { encode(); }

    public final void writeFloat(float value) throws IOException { encode(); }

    public final void writeDouble(double value) throws IOException { encode(); }

    public final void writeBytes(String text) throws IOException { writeInt(text.length()); }

    public final void writeChars(String text) throws IOException { writeInt(text.length()); }

    public final void writeUTF(String text) throws IOException {
        if (text.length() > 0 && anyBoolean()) throw new UTFDataFormatException();
        Buffers.spill(this);
    }
}
