/** A constructor's null is overwritten like the default, and itself overwrites what a superclass has set. */
public class BlankFields {
    abstract static class Base {
        Base() { configure(); }

        abstract void configure();
    }

    static class Sample extends Base {
        String colour = null, mode = null;

        @Override void configure() { mode = "fast"; }

        void paint() { colour = "red"; }
    }

    static class Renamed {
        String label;

        Renamed() {
            Renamed self = labelled();
            label = null;
            String seen = self.label; // expect values label includes null
        }

        Renamed labelled() {
            label = "first";
            return this;
        }
    }

    public static void main(String[] args) {
        for (int i = 0; i < 2; i++) {
            Sample sample = new Sample();
            sample.paint();
            String seen = sample.colour; // expect values colour excludes null
            seen = sample.mode; // expect values mode includes null
            new Renamed();
        }
    }
}
