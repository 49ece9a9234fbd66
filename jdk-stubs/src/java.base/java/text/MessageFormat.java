package java.text;

/** Its traits describe all but the step from an Object to the array of values that it stands for. */
public class MessageFormat extends Format {
    private MessageFormat() {}

    public final native StringBuffer format(Object[] values, StringBuffer out, FieldPosition position);

    public final StringBuffer format(Object values, StringBuffer out, FieldPosition position) {
        return format((Object[]) values, out, position);
    }
}
