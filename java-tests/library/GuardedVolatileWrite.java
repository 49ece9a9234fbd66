// args: --library

/** The guard of a volatile field is still needed to write it, and that of a plain field to read it. */
public class GuardedVolatileWrite {
    @interface GuardedBy { String value(); }

    @GuardedBy("this") private volatile long version;
    @GuardedBy("this") private long plain;

    public synchronized void bump() { version++; }
    public void reset() { version = 0; } // expect high data-race version
    public long plain() { return plain; } // expect high data-race plain
}
