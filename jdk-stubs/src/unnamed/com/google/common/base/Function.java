package com.google.common.base;

import hb.NoModel;

@NoModel
public interface Function<F, T> {
    T apply(F input);
}
