package javax.realtime;

public abstract class ReleaseParameters {
    protected ReleaseParameters() {}
}
