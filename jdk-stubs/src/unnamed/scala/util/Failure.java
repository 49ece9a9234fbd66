package scala.util;

import hb.NoModel;

@NoModel
public final class Failure extends Try {
    public Failure(Throwable thrown) {}
}
