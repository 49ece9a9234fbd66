package bank;

/** A teller works on two accounts while the main thread looks at them. */
public final class Bank {
    private static final Account checking = new Account();
    private static final Account savings = new Account();

    // Not a fault: starting and joining the teller orders every access to these two.
    private static int fee;
    private static boolean approved;

    private static void serve() {
        checking.reset();
        approved = checking.canPay(savings) && fee < 10;
    }

    public static void main(String[] args) throws InterruptedException {
        fee = 5;
        Thread teller = new Thread(Bank::serve);
        teller.start();

        System.out.println(checking.get());
        System.out.println(savings.canPay(checking));

        teller.join();
        System.out.println(approved);
        fee = 7;
        checking.close();
    }
}
