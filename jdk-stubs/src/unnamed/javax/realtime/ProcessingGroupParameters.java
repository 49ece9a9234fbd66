package javax.realtime;

public class ProcessingGroupParameters {}
