/** A lock field guards its object only if nothing replaces it. */
public class LockFieldReplaced {
    static class Account {
        private volatile Object lock = new Object();
        private int balance;
        void deposit() { synchronized (lock) { balance++; } } // expect data-race balance
        void reset() { lock = new Object(); }
    }

    public static void main(String[] args) {
        Account[] accounts = new Account[2];
        for (int i = 0; i < 2; i++) accounts[i] = new Account();
        new Thread(() -> accounts[0].deposit()).start();
        accounts[0].reset();
        accounts[0].deposit();
    }
}
