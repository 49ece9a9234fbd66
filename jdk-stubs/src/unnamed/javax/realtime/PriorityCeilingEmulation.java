package javax.realtime;

public class PriorityCeilingEmulation extends MonitorControl {
    private final int ceiling;

    private PriorityCeilingEmulation(int ceiling) { this.ceiling = ceiling; }

    public static PriorityCeilingEmulation instance(int ceiling) { return new PriorityCeilingEmulation(ceiling); }

    public int getCeiling() { return ceiling; }
    final int ceiling() { return ceiling; }
}
