package javax.realtime;

public abstract class SchedulingParameters {
    protected SchedulingParameters() {}
}
