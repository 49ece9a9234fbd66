package javax.realtime;

import hb.Engine;

public abstract class MonitorControl {
    protected MonitorControl() {}

    int ceiling() { return -1; }

    public static MonitorControl setMonitorControl(MonitorControl policy) { return setMonitorControl(null, policy); }

    /** The former policy is not tracked. */
    public static MonitorControl setMonitorControl(Object monitor, MonitorControl policy) {
        Engine.setCeiling(monitor, policy.ceiling());
        return getMonitorControl();
    }

    public static MonitorControl getMonitorControl(Object monitor) { return getMonitorControl(); }

    public static MonitorControl getMonitorControl() {
        if (Engine.anyBoolean()) return PriorityInheritance.instance();
        return PriorityCeilingEmulation.instance(Engine.anyInt(0, Integer.MAX_VALUE));
    }
}
