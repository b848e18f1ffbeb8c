package plateau.denoise.solver;

import java.util.Arrays;
import java.util.BitSet;
import plateau.grid.Gaps;
import plateau.grid.Grid;
import plateau.grid.Summary;
import plateau.grid.Workers;

/**
 * The state of min Fidelity(u, f) + Σ r(x) |Ku|, for any regulariser K and any number of channels
 * under one norm. The dual field has |p| ≤ r, where r is the relative strength at each pixel.
 */
final class ModelProblem implements SaddlePointProblem {
  /**
   * TGV's constant primal step. Chosen: it sets the speed, not the minimiser. A shrinking primal
   * step would stall the slope field, which has no data term.
   */
  private static final double TGV_PRIMAL_STEP = 0.05;

  final Regulariser regulariser;
  final Fidelity fidelity;

  /** r(x); null for 1 everywhere. */
  final Grid radius;

  /** By channel. */
  final Grid[] f;

  /** By channel and field; field 0 is u. */
  final Grid[][] fields;

  /**
   * The primal variable that the dual step reads. It is Chambolle and Pock's extrapolation, 2 × new
   * − old, if the energy is not strongly convex, since the iteration would otherwise oscillate.
   * Else it is the same array as {@link #fields}.
   */
  final Grid[][] extrapolated;

  /** By channel and stencil. */
  final Grid[][] p;

  /**
   * By channel, stencil and row: the runs of X where the stencil touches a missing pixel, and so
   * counts as zero. Null for a channel with no missing pixel.
   */
  final int[][][][] maskedRuns;

  private final Gaps[] gaps;
  private final Units units;

  ModelProblem(
      Grid[] data,
      Regulariser regulariser,
      Fidelity fidelity,
      Grid radius,
      Units units,
      Workers workers) {
    Grid shape = data[0];
    this.regulariser = regulariser;
    this.fidelity = fidelity;
    this.radius = radius;
    this.units = units;
    this.f = new Grid[data.length];
    this.gaps = new Gaps[data.length];
    this.fields = new Grid[data.length][regulariser.fields];
    this.extrapolated = new Grid[data.length][];
    this.p = new Grid[data.length][regulariser.stencils.size()];
    this.maskedRuns = new int[data.length][][][];
    for (int c = 0; c < data.length; c++) {
      gaps[c] = Gaps.of(data[c], Summary.of(data[c], workers), workers);
      f[c] = units.fromIntensities(gaps[c].filled(data[c], units.offset), workers);
      Grid start = f[c];
      Arrays.setAll(fields[c], n -> n == 0 ? start.copy() : shape.blank(workers));
      extrapolated[c] =
          fidelity == Fidelity.QUADRATIC && regulariser.fields == 1
              ? fields[c]
              : Arrays.stream(fields[c]).map(Grid::copy).toArray(Grid[]::new);
      Arrays.setAll(p[c], n -> shape.blank(workers));
      maskedRuns[c] = gaps[c].isEmpty() ? null : findMaskedRuns(data[c], workers);
    }
  }

  /**
   * Initialises u and the gradient's dual variable by a {@link CoarseStart}, unless pixels are
   * missing. There must be one channel, and the regulariser's first term must be {@code share} ×
   * the gradient.
   */
  void startCoarsely(Grid data, float share, Workers workers) {
    if (gaps[0].isEmpty()) {
      Grid.release(fields[0][0]); // First, or the peak would exceed the memory estimate.
      Grid.release(Arrays.copyOf(p[0], data.dimensions()));
      RofProblem start = CoarseStart.always(data, share, units, workers);
      fields[0][0] = start.u;
      System.arraycopy(start.p, 0, p[0], 0, start.p.length);
    }
  }

  private int[][][] findMaskedRuns(Grid data, Workers workers) {
    BitSet[] missing = new BitSet[data.rowCount()];
    workers.forEachRow(
        missing.length,
        r -> {
          missing[r] = new BitSet();
          for (int x = 0; x < data.width(); x++) {
            if (Float.isNaN(data.row(r)[x])) {
              missing[r].set(x);
            }
          }
        });
    int[][][] runs = new int[regulariser.stencils.size()][data.rowCount()][];
    workers.forEachRow(
        data.rowCount(),
        r -> {
          for (int s = 0; s < runs.length; s++) {
            Stencil stencil = regulariser.stencils.get(s);
            runs[s][r] =
                StencilOperator.maskedRuns(
                    stencil, missing, data, r % data.height(), r / data.height());
          }
        });
    return runs;
  }

  /**
   * Turns the primal variable into the result: intensities, with the missing pixels restored. The
   * data and the dual field are released.
   */
  void finish(Workers workers) {
    for (int c = 0; c < f.length; c++) {
      units.toIntensities(fields[c][0], workers);
      gaps[c].restore(fields[c][0]);
      Grid.release(f[c]);
      Grid.release(p[c]);
    }
  }

  @Override
  public Grid[] primal() {
    return Arrays.stream(fields).map(channel -> channel[0]).toArray(Grid[]::new);
  }

  @Override
  public StepSizes steps() {
    double normSquared = regulariser.normSquared();
    return regulariser.fields > 1 && fidelity == Fidelity.QUADRATIC
        ? StepSizes.constant(normSquared, TGV_PRIMAL_STEP)
        : fidelity.steps(normSquared, regulariser.largestAxisWeight());
  }

  @Override
  public ModelKernel newKernel() {
    return new ModelKernel(this);
  }
}
