package rx;

public abstract class Scheduler {}
