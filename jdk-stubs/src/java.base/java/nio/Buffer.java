package java.nio;

/** Its traits describe its methods. */
public abstract class Buffer {
    /** Stands for the elements, which views share. Each view has a position of its own, in {@code hb$state}. */
    public int hb$contents;

    Buffer() {}
}
