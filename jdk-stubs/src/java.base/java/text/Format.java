package java.text;

import java.io.Serializable;

public abstract class Format implements Serializable, Cloneable {
    protected Format() {}

    public abstract StringBuffer format(Object value, StringBuffer out, FieldPosition position);

    public final String format(Object value) {
        return format(value, new StringBuffer(), new FieldPosition(0)).toString();
    }
}
