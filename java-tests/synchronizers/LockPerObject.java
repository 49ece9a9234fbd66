import java.util.concurrent.locks.Lock;
import java.util.concurrent.locks.ReentrantLock;

/** Each object's own lock guards it; a lock made for the occasion guards nothing. */
public class LockPerObject {
    static class Account {
        final Lock lock = new ReentrantLock();
        int balance, visits;
        void visit() {
            lock.lock();
            try { balance++; } finally { lock.unlock(); }
            Lock fresh = new ReentrantLock();
            fresh.lock();
            try { visits++; } finally { fresh.unlock(); } // expect data-race visits
        }
    }

    public static void main(String[] args) throws Exception {
        for (int i = 0; i < 2; i++) {
            Account account = new Account();
            new Thread(account::visit).start();
            account.visit();
        }
    }
}
