package javax.swing;

import hb.AwtEvent;
import hb.Engine;
import java.awt.event.ActionEvent;
import java.awt.event.ActionListener;

/** Calls a listener on the event thread, any number of times. */
final class Actions extends AwtEvent {
    private final Object source;
    private final ActionListener listener;

    Actions(Object source, ActionListener listener) {
        super(true);
        this.source = source;
        this.listener = listener;
    }

    protected void dispatch() {
        if (listener != null) listener.actionPerformed(new ActionEvent(source, Engine.anyInt(), Engine.anyString()));
    }
}
