package javax.realtime;

public class MemoryParameters {
    public MemoryParameters(long maxMemoryArea, long maxImmortal) {}
}
