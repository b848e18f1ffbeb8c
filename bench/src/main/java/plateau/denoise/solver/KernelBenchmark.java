package plateau.denoise.solver;

import static plateau.Fixtures.ONE;
import static plateau.Fixtures.blocks;
import static plateau.Fixtures.draw;

import java.util.concurrent.TimeUnit;
import java.util.stream.Stream;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.BenchmarkMode;
import org.openjdk.jmh.annotations.Fork;
import org.openjdk.jmh.annotations.Measurement;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.annotations.OperationsPerInvocation;
import org.openjdk.jmh.annotations.OutputTimeUnit;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.annotations.Warmup;
import plateau.denoise.Model;
import plateau.grid.Gaps;
import plateau.grid.Grid;
import plateau.grid.Rows;
import plateau.grid.Spacing;
import plateau.grid.Summary;

/** Nanoseconds for each pixel and iteration on one thread, beside what the hardware allows. */
@State(Scope.Thread)
@BenchmarkMode(Mode.AverageTime)
@OutputTimeUnit(TimeUnit.NANOSECONDS)
@OperationsPerInvocation(KernelBenchmark.PIXELS * KernelBenchmark.ITERATIONS)
@Warmup(iterations = 2, time = 1)
@Measurement(iterations = 2, time = 1)
@Fork(value = 1, jvmArgsAppend = "-XX:+UseTransparentHugePages")
public class KernelBenchmark {
  static final int PIXELS = 1 << 20;
  static final int ITERATIONS = 8;

  /** A solver in mid-run. */
  @State(Scope.Thread)
  public static class Solver {
    @Param({"plane", "flat", "volume", "hessian", "hessian-volume"})
    public String kind;

    private PrimalDual iteration;

    @Setup
    public void prepare() {
      Grid f =
          kind.endsWith("volume")
              ? blocks(256, 128, 32, Spacing.ISOTROPIC, 1)
              : blocks(1024, 1024, 1, Spacing.ISOTROPIC, 1);
      f = kind.equals("flat") ? draw(1024, 1024, 1, (x, y, z) -> x % 200 < 9 ? 255 : 0) : f;
      Units units = new Units(Summary.of(f, ONE), 15);
      Grid[] p = Stream.generate(f::blank).limit(f.dimensions()).toArray(Grid[]::new);
      SaddlePointProblem problem =
          kind.startsWith("hessian")
              ? new ModelProblem(
                  new Grid[] {f},
                  new Regulariser(Model.HESSIAN, f, true),
                  Fidelity.QUADRATIC,
                  null,
                  units,
                  ONE)
              : new RofProblem(
                  f,
                  units.offset,
                  units.factor,
                  Gaps.NONE,
                  f.spacing().weights(),
                  units.fromIntensities(f, ONE),
                  p);
      iteration = new PrimalDual(problem, PIXELS, ONE);
    }
  }

  /** Four images' worth of rows, each far larger than the caches. */
  @State(Scope.Thread)
  public static class LargeRows {
    private final float[][][] grids = new float[4][1024 * ITERATIONS][1024];
  }

  private final float[] row = new float[1024];

  @Benchmark
  public void iterate(Solver solver) {
    solver.iteration.advance(ITERATIONS);
  }

  /** The square root and division that each pixel needs, on a row that stays in cache. */
  @Benchmark
  public void arithmeticLimit() {
    for (int n = 0; n < 1024 * ITERATIONS; n++) {
      inverseRoots(row);
    }
  }

  private static void inverseRoots(float[] values) {
    for (int i = 0; i < values.length; i++) {
      values[i] = 1 / (float) Math.sqrt(values[i] + 1);
    }
  }

  /** Reading four grids and writing three, as an iteration would without the wavefront. */
  @Benchmark
  public void memoryLimit(LargeRows large) {
    for (int r = 0; r < 1024 * ITERATIONS; r++) {
      for (int grid = 1; grid < 4; grid++) {
        Rows.addScaled(large.grids[grid][r], 1, large.grids[0][r]);
      }
    }
  }
}
