/** A reference that the constructor gives away is not one to the finished object, however safely it travels. */
public class ConstructorTellsEverybody {
    static volatile Scene current;

    static class Scene {
        String name;

        Scene() {
            current = this;
            name = "room"; // expect data-race name
        }
    }

    public static void main(String[] args) {
        for (int t = 0; t < 2; t++) {
            new Thread(() -> {
                Scene mine = new Scene();
                String own = mine.name; // expect values name excludes null
                String any = current.name; // expect data-race name; values name includes null
            }).start();
        }
    }
}
