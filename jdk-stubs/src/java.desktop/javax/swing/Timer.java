package javax.swing;

import hb.Engine;
import hb.PerCall;
import hb.Quiet;
import hb.Summary;
import java.awt.event.ActionListener;
import java.io.Serializable;

public class Timer implements Serializable {
    @Summary @Quiet private ActionListener listener;
    @Quiet private boolean started;

    public Timer(int delay, ActionListener listener) { this.listener = listener; }

    @PerCall
    public void addActionListener(ActionListener added) {
        listener = added;
        if (started) new Actions(this, added).post();
    }

    @PerCall
    public void start() {
        started = true;
        new Actions(this, listener).post();
    }

    @PerCall public void restart() { start(); }
    public void stop() {}
    public void removeActionListener(ActionListener removed) {}
    public boolean isRunning() { return Engine.anyBoolean(); }
    public void setRepeats(boolean repeats) {}
    public void setCoalesce(boolean coalesce) {}
    public void setDelay(int delay) {}
    public void setInitialDelay(int delay) {}
    public int getDelay() { return Engine.anyInt(); }
}
