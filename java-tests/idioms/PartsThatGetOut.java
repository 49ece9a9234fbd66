/** A part is not private once it or its holder is out, and a final field freezes only the constructor's work. */
public class PartsThatGetOut {
    static class Leaked { int value; }
    static class Passed { int value; }
    static class Frozen { int value; }
    static class Leaker { final Leaked part = new Leaked(); }
    static class Passer { final Passed part = new Passed(); }
    static class Freezer { final Frozen part = new Frozen(); }

    static volatile Leaked leaked = new Leaked();
    static volatile Passer passer = new Passer();
    static Freezer freezer = new Freezer();

    static void publishThenFill(Passer holder, Passed part) {
        passer = holder;
        part.value = 1; // expect data-race value
    }

    static void work() {
        Leaker first = new Leaker();
        leaked = first.part;
        first.part.value = 1; // expect data-race value
        Passer second = new Passer();
        publishThenFill(second, second.part);
        Freezer third = new Freezer();
        third.part.value = 1; // expect data-race value
        freezer = third; // expect data-race freezer
        int sum = leaked.value + passer.part.value + freezer.part.value;
    }

    public static void main(String[] args) {
        for (int t = 0; t < 2; t++) new Thread(PartsThatGetOut::work).start();
    }
}
