/** A constructor that fails on a bad argument leaves no finished object with it, though it may leave an unfinished one. */
public class CheckedInConstructor {
    static Command latest;

    static class Command {
        final String sql;
        final int limit;

        Command(String sql, int limit) {
            this.sql = sql;
            this.limit = limit;
            latest = this;
            if (limit < 0) throw new IllegalArgumentException(sql);
            sql.length();
        }
    }

    public static void main(String[] args) {
        for (int i = 0; i < 4; i++) {
            try {
                Command command = new Command(i == 1 ? null : "SELECT", i == 2 ? -1 : 5);
                String sql = command.sql; // expect values sql excludes null
                int limit = command.limit; // expect values limit = 5
            } catch (RuntimeException e) {
                String sql = latest.sql; // expect values sql includes null
                int limit = latest.limit; // expect values limit includes -1
            }
        }
    }
}
