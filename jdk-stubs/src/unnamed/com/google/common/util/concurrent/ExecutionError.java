package com.google.common.util.concurrent;

public class ExecutionError extends Error {
    protected ExecutionError() {}
    protected ExecutionError(String message) { super(message); }
    public ExecutionError(Error cause) { super(cause); }
    public ExecutionError(String message, Error cause) { super(message, cause); }
}
