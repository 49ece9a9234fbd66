// needs: junit4 junit5
import static org.junit.jupiter.api.Assertions.*;

import java.util.concurrent.*;
import org.junit.jupiter.api.*;
import org.junit.jupiter.api.parallel.*;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Tests run one after the other, each on its own instance and between its life-cycle methods. */
public class JUnitOrdered {
    public static class Four {
        static int runs, limit;
        int result;
        Thread worker;

        @org.junit.BeforeClass public static void configure() { limit = 3; }
        @org.junit.Before public void prepare() { worker = new Thread(() -> result = limit); } // expect values limit = 3
        @org.junit.Test public void counts() { runs++; }
        @org.junit.AfterClass public static void report() { System.out.println(runs); }

        @org.junit.Test
        public void joins() throws Exception {
            runs++;
            worker.start();
            worker.join();
            org.junit.Assert.assertEquals(3, result);
        }

        @org.junit.Ignore @org.junit.Test
        public void skipped() { new Thread(() -> runs++).start(); }
    }

    static class Five {
        ExecutorService pool;
        int total;

        @BeforeEach void open() { pool = Executors.newFixedThreadPool(2); }
        @AfterEach void close() { pool.shutdown(); }

        @ParameterizedTest @ValueSource(ints = {1, 2})
        void waits(int amount) throws Exception {
            pool.submit(() -> total += amount).get();
            assertEquals(amount, total, () -> "the total is " + total);
        }

        @Test
        void asserts() {
            assertAll(() -> total++, () -> total++);
            assertThrows(ArithmeticException.class, () -> total /= 0);
            assertTimeoutPreemptively(java.time.Duration.ofSeconds(1), () -> total++, () -> "slow");
            total++;
        }

        @Nested
        class Inner {
            @Test void seesTheOuterSetup() throws Exception { pool.submit(() -> total++).get(); }
        }
    }

    @Execution(ExecutionMode.CONCURRENT)
    static class Parallel {
        static int locked;
        int own;

        @Test @ResourceLock("counter") void first() { locked += ++own; }
        @Test @ResourceLock("counter") void second() { locked += ++own; }
        @Test @ResourceLock(value = "counter", mode = ResourceAccessMode.READ) void third() { own = locked; }
    }
}
