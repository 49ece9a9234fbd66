package javax.realtime;

public abstract class MemoryArea {
    protected MemoryArea(long size) {}
}
