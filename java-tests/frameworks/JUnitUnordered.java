// needs: junit4 junit5
import static org.junit.jupiter.api.Assertions.*;

import java.lang.annotation.*;
import java.util.*;
import org.junit.jupiter.api.*;
import org.junit.jupiter.api.parallel.*;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.*;
import org.junit.runner.RunWith;
import org.junit.runners.Parameterized;

/** Each kind of test, and of method around one, is an entry point. */
public class JUnitUnordered {
    static void inBackground(Runnable task) { new Thread(task).start(); }

    public abstract static class Base {
        int prepared;

        @org.junit.Before public void prepare() { inBackground(() -> prepared = 1); } // expect high data-race prepared
    }

    public static class Four extends Base {
        static int leftOver;
        int cleaned;

        @org.junit.Test public void reads() { System.out.println(prepared + leftOver); } // expect data-race prepared; data-race leftOver
        @org.junit.After public void clean() { cleaned = 0; } // expect data-race cleaned

        @org.junit.Test(timeout = 1000)
        public void leaves() { inBackground(() -> cleaned = leftOver = 1); } // expect data-race cleaned; data-race leftOver
    }

    @RunWith(Parameterized.class)
    public static class WithParameters {
        @Parameterized.Parameter public int threads;
        int counted;

        @Parameterized.Parameters public static List<Integer> sizes() { return List.of(1, 2); }

        @org.junit.Test
        public void counts() {
            for (int i = 0; i < threads; i++) inBackground(() -> counted++); // expect data-race counted
        }
    }

    @Retention(RetentionPolicy.RUNTIME) @Test
    @interface Slow {}

    static class Five {
        static int repeated, supplied;
        int composed, outer, dynamic, asserted;

        static List<String> names() {
            inBackground(() -> supplied = 1); // expect data-race supplied
            return List.of("a");
        }

        @RepeatedTest(2) void repeats() { inBackground(() -> repeated++); } // expect data-race repeated
        @ParameterizedTest @MethodSource("names") void takes(String name) { System.out.println(supplied); } // expect data-race supplied
        @BeforeEach void prepare() { inBackground(() -> outer = 1); } // expect data-race outer

        @Slow
        void composed() {
            inBackground(() -> composed = asserted = 1); // expect data-race composed; data-race asserted
            composed++; // expect data-race composed
            assertAll(() -> assertEquals(1, asserted)); // expect data-race asserted
        }

        @TestFactory
        List<DynamicTest> makes() {
            return List.of(DynamicTest.dynamicTest("one", () -> {
                inBackground(() -> dynamic = 1); // expect data-race dynamic
                dynamic++; // expect data-race dynamic
            }));
        }

        @Nested
        class Inner {
            @Test void reads() { System.out.println(outer); } // expect data-race outer
        }
    }

    @TestInstance(TestInstance.Lifecycle.PER_CLASS)
    static class OneInstance {
        int kept;

        @Test void leaves() { inBackground(() -> kept = 1); } // expect data-race kept
        @Test void reads() { System.out.println(kept); } // expect data-race kept
    }

    @Execution(ExecutionMode.CONCURRENT)
    static class Parallel {
        static int unlocked;

        @Test void first() { unlocked++; } // expect data-race unlocked
        @Test void second() { unlocked++; } // expect data-race unlocked
    }
}
