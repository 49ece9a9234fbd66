package javax.swing;

import hb.PerCall;
import java.awt.event.ActionListener;

public abstract class AbstractButton extends JComponent implements java.awt.ItemSelectable, SwingConstants {
    protected AbstractButton() {}

    @PerCall public void addActionListener(ActionListener listener) { new Actions(this, listener).post(); }
    public void removeActionListener(ActionListener listener) {}
}
