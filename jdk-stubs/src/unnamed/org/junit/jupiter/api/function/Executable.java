package org.junit.jupiter.api.function;

import hb.NoModel;

@NoModel
public interface Executable {
    void execute() throws Throwable;
}
