package java.util.logging;

/** It inherits the models of its superclass. */
public class ConsoleHandler extends StreamHandler {}
