import java.nio.file.AccessMode;
import java.time.DayOfWeek;

public class JdkEnums {
    static int day, same, cause;
    static class Mine extends Exception { int code = 4; }

    public static void main(String[] args) {
        switch (DayOfWeek.of(2)) {
            case MONDAY -> day = 1;
            case TUESDAY -> day = 2;
            default -> day = 3;
        }
        int a = day; // expect values day includes 2
        if (AccessMode.valueOf("READ") == AccessMode.READ) same = 1;
        if (AccessMode.WRITE != AccessMode.READ) same += 2;
        int b = same; // expect values same includes 3
        try {
            throw new IllegalStateException(new Mine());
        } catch (IllegalStateException e) {
            int c = ((Mine) e.getCause()).code; // expect values code includes 4
        }
    }
}
