/** A button's listener runs on the event thread. */
public class ButtonListener {
    static int clicks;

    public static void main(String[] args) throws Exception {
        new javax.swing.JButton().addActionListener(event -> clicks++); // expect data-race clicks
        clicks = 0; // expect data-race clicks
    }
}
