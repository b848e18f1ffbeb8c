package plateau.grid;

import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.lang.ref.WeakReference;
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

  @Test
  void aLoopThatNoHelperHadTimeForKeepsNothingAlive() {
    CountDownLatch bothStarted = new CountDownLatch(2);
    CountDownLatch looked = new CountDownLatch(1);
    AtomicBoolean freed = new AtomicBoolean();
    try (Workers workers = new Workers(2, Monitor.NONE)) {
      workers.forEach(
          2,
          n -> {
            bothStarted.countDown();
            while ((n == 0 ? bothStarted : looked).getCount() > 0) {
              Thread.onSpinWait();
            }
            if (n == 0) {
              WeakReference<float[]> row = usedInALoop(workers);
              System.gc();
              freed.set(row.get() == null);
              looked.countDown();
            }
          });
    }
    assertTrue(freed.get());
  }

  private static WeakReference<float[]> usedInALoop(Workers workers) {
    float[] row = new float[2];
    workers.forEach(2, n -> row[n] = n);
    return new WeakReference<>(row);
  }
}
