import java.text.MessageFormat;
import java.util.List;

/** Formatting calls toString on its arguments. */
public class FormatCallbacks {
    static class ForString {
        int id = 1;
        @Override public String toString() { return "#" + id; } // expect values id = 1
    }

    static class ForMessage {
        int id = 2;
        @Override public String toString() { return "#" + id; } // expect values id = 2
    }

    static class InList {
        int id = 3;
        @Override public String toString() { return "#" + id; } // expect values id = 3
    }

    public static void main(String[] args) {
        String.format("%s", new ForString());
        new MessageFormat("{0}").format(new Object[] {new ForMessage()});
        List.of(new InList()).toString();
    }
}
