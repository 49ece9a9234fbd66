/** A lost update, and a notification without its monitor. */
public class Shop {
    private int stock = 10;

    synchronized int stock() { return stock; }

    synchronized void restock(int count) { stock = count; }

    void sell() {
        int left = stock();
        restock(left - 1);
    }

    public static void main(String[] args) {
        Shop shop = new Shop();
        new Thread(() -> shop.restock(20)).start();
        shop.sell();
        shop.notifyAll();
    }
}
