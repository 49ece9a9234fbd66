package java.util.logging;

/** It inherits the models of its superclass. */
public class FileHandler extends StreamHandler {
    private FileHandler(Void unused) {}
}
