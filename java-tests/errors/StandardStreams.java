// args: --check null-dereference

/** The JDK's constant fields are set before main runs. */
public class StandardStreams {
    public static void main(String[] args) {
        System.out.println(java.util.Locale.ENGLISH.getLanguage()); // expect values out excludes null
    }
}
