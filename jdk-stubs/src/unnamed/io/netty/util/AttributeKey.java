package io.netty.util;

import hb.NoModel;

@NoModel
public final class AttributeKey<T> {}
