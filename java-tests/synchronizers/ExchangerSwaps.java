import java.util.concurrent.Exchanger;

/** Each side sees what the other did before the exchange. */
public class ExchangerSwaps {
    static class Parcel { int weight; }
    static int note;
    static Parcel parcel(int weight) {
        Parcel parcel = new Parcel();
        parcel.weight = weight;
        return parcel;
    }

    public static void main(String[] args) throws Exception {
        Exchanger<Parcel> exchanger = new Exchanger<>();
        new Thread(() -> {
            note = 1;
            try { exchanger.exchange(parcel(3)); } catch (InterruptedException e) { return; }
        }).start();
        int r = exchanger.exchange(parcel(4)).weight; // expect values weight includes 3
        int s = note; // expect values note = 1
    }
}
