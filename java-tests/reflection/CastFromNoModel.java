import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;

/** What the JDK makes may be cast to a type of the program, and the path goes on. */
@CastFromNoModel.Limit(3)
public class CastFromNoModel {
    @Retention(RetentionPolicy.RUNTIME)
    @interface Limit { int value(); }
    static int limit;

    public static void main(String[] args) {
        limit = CastFromNoModel.class.getAnnotation(Limit.class).value();
        int r = limit; // expect values limit includes 3
    }
}
