package java.io;

import hb.PerCall;
import hb.Quiet;
import hb.Summary;

public class ObjectOutputStream extends OutputStream {
    /** The objects whose own writeObject method has been called. */
    @Summary @Quiet private Object hooked;

    public native void write(int value) throws IOException;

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
        if (object != null) {
            object.hb$serialize(this);
        }
    }

    @PerCall
    public void writeUnshared(Object object) throws IOException {
        writeObject(object);
    }
}
