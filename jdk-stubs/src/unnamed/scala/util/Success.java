package scala.util;

import hb.NoModel;

@NoModel
public final class Success extends Try {
    public Success(Object value) {}
}
