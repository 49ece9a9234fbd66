package org.springframework.context.annotation;

/** Its beans are all those of the inputs, whichever classes and packages it is given. The analyzer answers {@code getBean}. */
public class AnnotationConfigApplicationContext implements java.io.Closeable {
    public AnnotationConfigApplicationContext() {}
    public AnnotationConfigApplicationContext(Class<?>... classes) { hb$start(); }
    public AnnotationConfigApplicationContext(String... packages) { hb$start(); }

    /** Starts the container, where {@code main} leads here. */
    static native void hb$start();

    public void register(Class<?>... classes) {}
    public void scan(String... packages) {}
    public void refresh() { hb$start(); }
    public void registerShutdownHook() {}
    public void close() {}
}
