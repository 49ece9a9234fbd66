package java.io;

import hb.PerCall;
import hb.Serial;

public class ObjectOutputStream extends OutputStream {
    public native void write(int value) throws IOException;

    @PerCall
    public final void writeObject(Object object) throws IOException {
        write(0);
        Serial.write(object, this);
    }

    @PerCall
    public void writeUnshared(Object object) throws IOException {
        writeObject(object);
    }
}
