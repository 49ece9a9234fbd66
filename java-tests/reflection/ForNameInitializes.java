public class ForNameInitializes {
    static int loaded;
    static class Eager { static { loaded = 1; } }
    static class Lazy { static { loaded = 2; } }

    public static void main(String[] args) throws Exception {
        Class.forName("ForNameInitializes$Eager");
        ForNameInitializes.class.getClassLoader().loadClass("ForNameInitializes$Lazy");
        int r = loaded; // expect values loaded includes 1; values loaded excludes 2
    }
}
