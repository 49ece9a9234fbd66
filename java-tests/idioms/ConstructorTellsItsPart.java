/** The constructor hands `this` to a part before it has set its fields, but others get only the finished object. */
public class ConstructorTellsItsPart {
    static volatile Scene current;

    static class Lights {
        final Scene scene;

        Lights(Scene scene) { this.scene = scene; }
    }

    static class Scene {
        Lights lights = new Lights(this);
        String name = "room";
    }

    public static void main(String[] args) {
        for (int t = 0; t < 2; t++) {
            new Thread(() -> {
                current = new Scene();
                current.name.length(); // expect values name excludes null
            }).start();
        }
    }
}
