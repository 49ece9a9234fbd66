package bank;

/** An account with two faults: an unguarded read, and locks taken in either order. */
final class Account {
    private int balance;

    synchronized void reset() { balance = 100; }

    synchronized void close() { balance = -1; }

    int get() { return balance; }

    synchronized boolean isOpen() { return balance >= 0; }

    synchronized boolean canPay(Account payee) { return isOpen() && payee.isOpen(); }
}
