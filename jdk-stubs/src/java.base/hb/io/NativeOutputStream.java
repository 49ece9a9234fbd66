package hb.io;

import java.io.OutputStream;

/** As {@link NativeInputStream}. */
public abstract class NativeOutputStream extends OutputStream {}
