package hb.io;

import java.io.InputStream;

/** Stands for the streams of sockets and files whose classes have no public name. Its traits say that it is thread-safe. */
public abstract class NativeInputStream extends InputStream {}
