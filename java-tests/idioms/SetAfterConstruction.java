/** A field is surely set for those who get the reference afterwards, unless they get it through a race. */
public class SetAfterConstruction {
    static volatile Command early, late;
    static Command racy;

    static class Command {
        volatile String table;
        volatile String alias;

        void setTable(String name) { table = name; }

        void setAlias(String name, boolean wanted) {
            if (wanted) alias = name;
        }
    }

    public static void main(String[] args) {
        for (int t = 0; t < 2; t++) {
            new Thread(() -> {
                Command command = new Command();
                early = command;
                command.setTable("accounts");
                command.setAlias("a", args.length > 0);
                late = command;
                racy = command; // expect data-race racy
                String seen = late.table; // expect values table excludes null
                seen = late.alias; // expect values alias includes null
                seen = early.table; // expect values table includes null
                seen = racy.table; // expect values table includes null
            }).start();
        }
    }
}
