package io.netty.util;

import hb.NoModel;

@NoModel
public interface Attribute<T> {}
