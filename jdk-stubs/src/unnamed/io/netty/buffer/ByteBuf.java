package io.netty.buffer;

import hb.NoModel;

@NoModel
public abstract class ByteBuf {}
