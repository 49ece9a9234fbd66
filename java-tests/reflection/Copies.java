/** clone and arraycopy move values with no putfield. */
public class Copies implements Cloneable {
    int size = 3;
    Object content;
    static Object cloned, copied;
    static class Apple {}
    static class Pear {}

    public static void main(String[] args) throws Exception {
        Copies original = new Copies();
        original.content = new Apple();
        Copies copy = (Copies) original.clone();
        original.size = 4;
        int a = copy.size; // expect values size = 3
        Object b = copy.content; // expect values content = Apple

        Object[] source = {new Pear()}, target = new Object[1];
        cloned = source.clone()[0];
        System.arraycopy(source, 0, target, 0, 1);
        copied = target[0];
        Object c = cloned; // expect values cloned includes Pear
        Object d = copied; // expect values copied includes Pear
    }
}
