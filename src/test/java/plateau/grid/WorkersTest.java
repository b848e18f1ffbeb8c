package plateau.grid;

import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.concurrent.CancellationException;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.locks.LockSupport;
import java.util.function.IntConsumer;
import org.junit.jupiter.api.Test;

class WorkersTest {
  @Test
  void anInterruptedLoopWaitsForTheTasksThatHaveStarted() {
    Thread caller = Thread.currentThread();
    CountDownLatch bothStarted = new CountDownLatch(2);
    AtomicBoolean written = new AtomicBoolean();
    try (Workers workers = new Workers(2, Monitor.NONE)) {
      IntConsumer task =
          n -> {
            bothStarted.countDown();
            while (bothStarted.getCount() > 0) {
              Thread.onSpinWait();
            }
            if (Thread.currentThread() != caller) {
              LockSupport.parkNanos(50_000_000);
              caller.interrupt();
              LockSupport.parkNanos(200_000_000);
              written.set(true);
            }
          };
      assertThrows(CancellationException.class, () -> workers.forEach(2, task));
      assertTrue(Thread.interrupted());
      assertTrue(written.get());
    }
  }
}
