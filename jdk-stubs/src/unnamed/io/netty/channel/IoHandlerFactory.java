package io.netty.channel;

import hb.NoModel;

@NoModel
public interface IoHandlerFactory {}
