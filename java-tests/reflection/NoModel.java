import java.beans.PropertyChangeSupport;

/** A class with no model may keep a listener and call it back from a later call, on that call's thread. */
public class NoModel {
    static int heard;

    public static void main(String[] args) {
        PropertyChangeSupport support = new PropertyChangeSupport("source");
        support.addPropertyChangeListener(event -> heard = 1); // expect data-race heard
        new Thread(() -> support.firePropertyChange("size", 0, 1)).start();
        int r = heard; // expect values heard = 0, 1; data-race heard
    }
}
