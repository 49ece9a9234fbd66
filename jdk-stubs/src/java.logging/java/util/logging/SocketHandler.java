package java.util.logging;

/** It inherits the models of its superclass. */
public class SocketHandler extends StreamHandler {
    private SocketHandler(Void unused) {}
}
