package scala.util;

import hb.NoModel;

@NoModel
public abstract class Try {
    public native Object get();
}
