package rx;

public interface Subscription {}
