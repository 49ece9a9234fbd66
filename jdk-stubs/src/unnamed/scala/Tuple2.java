package scala;

import hb.NoModel;

@NoModel
public class Tuple2 {
    public Tuple2(Object first, Object second) {}
}
