package io.netty.channel;

import hb.NoModel;

@NoModel
public class ChannelOption<T> {}
