package io.netty.buffer;

import hb.NoModel;

@NoModel
public interface ByteBufAllocator {}
