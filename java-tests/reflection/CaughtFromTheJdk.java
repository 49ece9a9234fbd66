/** A method that only traits describe may throw any unchecked exception of the JDK. */
public class CaughtFromTheJdk {
    static int outcome;

    public static void main(String[] args) {
        try {
            Integer.parseInt(args.length > 0 ? args[0] : "x");
            outcome = 1;
        } catch (NumberFormatException e) {
            outcome = 2;
        }
        int r = outcome; // expect values outcome = 1, 2
        if (args.length > 1) {
            outcome = 3;
            System.exit(0);
        }
        int s = outcome; // expect values outcome = 1, 2
    }
}
