package kotlin;

import hb.NoModel;

@NoModel
public final class Unit {
    public static Unit INSTANCE;
}
