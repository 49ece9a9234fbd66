// args: --domain octagons --check array-bounds
import java.util.concurrent.locks.ReentrantLock;

/** Whenever the lock is free, the size is within the array, whose length is not known. */
public class InvariantOfStack {
    final ReentrantLock lock = new ReentrantLock();
    int[] items;
    int size;

    InvariantOfStack(int capacity) { items = new int[capacity]; }

    void push(int item) {
        lock.lock();
        try {
            if (size != items.length) items[size++] = item;
        } finally {
            lock.unlock();
        }
    }

    int pop() {
        lock.lock();
        try {
            return size > 0 ? items[--size] : 0;
        } finally {
            lock.unlock();
        }
    }

    int above() {
        lock.lock();
        try {
            return items[size]; // expect array-bounds
        } finally {
            lock.unlock();
        }
    }

    public static void main(String[] args) {
        InvariantOfStack stack = new InvariantOfStack(args.length + 1);
        new Thread(() -> { for (int i = 0; i < 5; i++) stack.push(i); }).start();
        stack.pop();
        if (args.length > 0) stack.above();
    }
}
