/** Small boxes and equal string constants are shared, so two of them may be one object. */
public class BoxIdentity {
    static int boxes, strings, classes;

    public static void main(String[] args) throws Exception {
        Integer one = 1, other = 1;
        if (one == other) boxes = 1;
        if ("ab" == "AB".toLowerCase().intern()) strings = 1;
        if (Integer.valueOf(1).getClass() == Class.forName("java.lang.INTEGER".replace("NTEGER", "nteger"))) classes = 1;
        int a = boxes; // expect values boxes includes 1
        int b = strings; // expect values strings includes 1
        int c = classes; // expect values classes includes 1
    }
}
