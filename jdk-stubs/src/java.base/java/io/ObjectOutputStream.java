package java.io;

import hb.PerCall;
import hb.Quiet;
import hb.Summary;
import hb.io.Buffers;

public class ObjectOutputStream extends OutputStream {
    /** The objects whose own writeObject method has been called. */
    @Summary @Quiet private Object hooked;

    /** By its traits, it writes the stream's state and uses the stream that is wrapped. */
    public native void write(int value) throws IOException;

    public void write(byte[] bytes, int from, int count) throws IOException {
        Buffers.consume(bytes, from, count);
        write(0);
    }

    public void flush() throws IOException { write(0); }

    public void close() throws IOException { write(0); }

    public final void hb$enterHook(Object object) {
        hooked = object;
    }

    @PerCall
    public void defaultWriteObject() throws IOException {
        write(0);
        hooked.hb$serializeFields(this);
    }

    @PerCall
    public final void writeObject(Object object) throws IOException {
        write(0);
        hb$callBackSelf();
        if (object != null) {
            object.hb$serialize(this);
        }
    }

    @PerCall
    public void writeUnshared(Object object) throws IOException {
        writeObject(object);
    }
}
