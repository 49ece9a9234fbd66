/** A setter of static configuration, a description and a cache race, but rank below a lost update. */
public class RarelyBugs {
    static int verbosity;
    int served, shown, label;

    static void setVerbosity(int level) {
        verbosity = level; // expect medium data-race verbosity
    }

    int label() {
        if (label == 0) label = 7; // expect medium data-race label
        return label;
    }

    @Override public String toString() {
        return "shown " + shown; // expect medium data-race shown
    }

    public static void main(String[] args) {
        RarelyBugs server = new RarelyBugs();
        new Thread(() -> {
            server.shown = verbosity + server.label();
            server.served++; // expect high data-race served
        }).start();
        setVerbosity(server.label());
        server.served++;
        System.out.println(server);
    }
}
