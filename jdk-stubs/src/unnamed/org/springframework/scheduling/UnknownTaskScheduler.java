package org.springframework.scheduling;

final class UnknownTaskScheduler implements TaskScheduler {
    static UnknownTaskScheduler of(TaskScheduler unknown) { return new UnknownTaskScheduler(); }
}
