package javax.swing;

import hb.Engine;
import hb.PerCall;
import hb.Quiet;
import hb.Summary;
import java.awt.event.ActionListener;

public abstract class AbstractButton extends JComponent implements java.awt.ItemSelectable, SwingConstants {
    @Summary @Quiet private ActionListener listener;

    protected AbstractButton() {}

    @PerCall
    public void addActionListener(ActionListener added) {
        listener = added;
        new Actions(this, added).post();
    }

    @PerCall public void doClick() { doClick(0); }

    @PerCall
    public void doClick(int millis) {
        while (Engine.anyBoolean()) new Actions(this, listener).dispatch();
        hb$callBackKept();
    }

    public void removeActionListener(ActionListener listener) {}
}
