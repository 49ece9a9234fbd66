package java.io;

import hb.Engine;
import hb.PerCall;
import hb.Serial;

public class ObjectInputStream extends InputStream {
    /** By its traits, it writes the stream's state and uses the stream that is wrapped. */
    public native int read() throws IOException;

    public int available() throws IOException { return read() < 0 ? 0 : Engine.anyInt(0, Integer.MAX_VALUE); }

    public void close() throws IOException { read(); }

    @PerCall
    public final Object readObject() throws IOException, ClassNotFoundException {
        read();
        hb$callBackSelf();
        if (Engine.anyBoolean()) {
            throw new ClassNotFoundException();
        }
        return Serial.read(this);
    }

    @PerCall
    public Object readUnshared() throws IOException, ClassNotFoundException {
        return readObject();
    }
}
