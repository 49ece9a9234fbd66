import java.lang.reflect.Field;
import java.lang.reflect.Method;

/** With no name to go by, any member may be meant, those of superclasses too. */
public class EveryMember {
    static class Base { int inherited; }
    static class Bean extends Base {
        long own;
        int called;
        void test() { called = 1; }
    }
    static class Empty {}

    public static void main(String[] args) throws Exception {
        Bean bean = new Bean();
        for (Class<?> type = bean.getClass(); type != null; type = type.getSuperclass()) {
            for (Field field : type.getDeclaredFields()) field.set(bean, 7);
        }
        for (Method method : Bean.class.getDeclaredMethods()) method.invoke(bean);
        for (Field field : Empty.class.getDeclaredFields()) field.get(null);
        int a = bean.inherited; // expect values inherited includes 7
        long b = bean.own; // expect values own includes 7
        int c = bean.called; // expect values called includes 1
    }
}
