/** A scheduled method runs beside the handlers, but never overlaps itself. */
public class ScheduledMethods {
    @interface Component { }
    @Component @interface Job { }
    @interface Scheduled { }
    @interface GetMapping { }

    @Job
    static class Poller {
        private int rounds, latest;
        @Scheduled void poll() {
            if (rounds < 3) rounds++; // expect values rounds = 0..3
            latest = 1; // expect data-race latest
        }
        @GetMapping int latest() { return latest; } // expect data-race latest
    }

    public static void main(String[] args) { }
}
