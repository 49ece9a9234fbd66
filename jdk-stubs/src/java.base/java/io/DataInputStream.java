package java.io;

import static hb.Engine.anyBoolean;
import static hb.Engine.anyDouble;
import static hb.Engine.anyFloat;
import static hb.Engine.anyInt;
import static hb.Engine.anyLong;
import static hb.Engine.anyString;

import hb.io.Buffers;

/** It takes no lock, and decodes through a buffer of its own. */
public class DataInputStream extends FilterInputStream implements DataInput {
    private int state;

    public DataInputStream(InputStream in) { super(in); }

    private int decode() throws IOException {
        state = 0;
        while (anyBoolean()) in.read();
        Buffers.drain(in);
        Buffers.checkEnd();
        return anyInt();
    }

    public final int read(byte[] bytes) throws IOException { return in.read(bytes, 0, bytes.length); }

    public final void readFully(byte[] bytes) throws IOException { readFully(bytes, 0, bytes.length); }

    public final void readFully(byte[] bytes, int from, int count) throws IOException {
        in.readNBytes(bytes, from, count);
        Buffers.checkEnd();
    }

    public final int skipBytes(int count) throws IOException {
        while (anyBoolean()) in.skip(anyInt(1, Integer.MAX_VALUE));
        return anyInt(0, Integer.MAX_VALUE);
    }

    public final boolean readBoolean() throws IOException { return decode() != 0; }

    public final byte readByte() throws IOException { return (byte) decode(); }

    public final int readUnsignedByte() throws IOException { return decode() & 0xFF; }

    public final short readShort() throws IOException { return (short) decode(); }

    public final int readUnsignedShort() throws IOException { return (char) decode(); }

    public final char readChar() throws IOException { return (char) decode(); }

    public final int readInt() throws IOException { return decode(); }

    public final long readLong() throws IOException { return decode() + anyLong(); }

    public final float readFloat() throws IOException { return decode() + anyFloat(); }

    public final double readDouble() throws IOException { return decode() + anyDouble(); }

    public final String readLine() throws IOException { return decode() == 0 ? null : anyString(); }

    public final String readUTF() throws IOException { return readUTF(this); }

    public static final String readUTF(DataInput in) throws IOException {
        int length = in.readUnsignedShort();
        in.readFully(Buffers.anyBytes(), 0, length);
        if (anyBoolean()) throw new UTFDataFormatException();
        return anyString();
    }
}
