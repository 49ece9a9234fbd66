package reactor.util.function;

import hb.NoModel;

@NoModel
public class Tuple2 {}
