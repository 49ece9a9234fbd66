package com.google.common.util.concurrent;

public class UncheckedExecutionException extends RuntimeException {
    protected UncheckedExecutionException() {}
    protected UncheckedExecutionException(String message) { super(message); }
    public UncheckedExecutionException(Throwable cause) { super(cause); }
    public UncheckedExecutionException(String message, Throwable cause) { super(message, cause); }
}
