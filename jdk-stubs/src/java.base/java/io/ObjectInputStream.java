package java.io;

import hb.Engine;
import hb.PerCall;
import hb.Serial;

public class ObjectInputStream extends InputStream {
    public native int read() throws IOException;

    @PerCall
    public final Object readObject() throws IOException, ClassNotFoundException {
        read();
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
