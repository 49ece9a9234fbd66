package org.springframework.util.concurrent;

public interface FailureCallback {
    void onFailure(Throwable failure);
}
