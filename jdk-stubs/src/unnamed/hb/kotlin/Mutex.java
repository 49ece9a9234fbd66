package hb.kotlin;

/** It has no owner, so any coroutine may unlock it. */
public final class Mutex extends Context {}
