package org.springframework.util;

public interface ErrorHandler {
    void handleError(Throwable failure);
}
