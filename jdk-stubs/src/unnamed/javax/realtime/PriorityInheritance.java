package javax.realtime;

public class PriorityInheritance extends MonitorControl {
    private static final PriorityInheritance INSTANCE = new PriorityInheritance();

    private PriorityInheritance() {}

    public static PriorityInheritance instance() { return INSTANCE; }
}
