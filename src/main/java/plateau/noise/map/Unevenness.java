package plateau.noise.map;

import java.util.Arrays;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import plateau.grid.Gauss;
import plateau.grid.Grid;
import plateau.grid.Workers;
import plateau.noise.Quantiles;
import plateau.noise.Rice;

/**
 * Smooths the noise {@link Levels} of blocks into a map, and tells whether that is worth using.
 * Texture is uneven too, and so is photon noise. But texture scatters about any smooth map by more
 * than chance, and photon noise is explained by the brightness.
 */
public final class Unevenness {
  /** Derived: a point of the map rests on so many coefficients, and so is good to 3.5%. */
  private static final double COEFFICIENTS = 400;

  /** Chosen: the least σ of the smoothing, in cells, which still hides the lattice. */
  private static final double FINEST = 0.75;

  /** Chosen: gaps are filled from so many times as far, with this share of a cell's weight. */
  private static final double WIDER = 3;

  private static final double FILLING = 0.02;

  /**
   * Chosen: a block that is so many times chance above the map has structure, and half the weight.
   */
  private static final double OUTLYING = 2.5;

  /**
   * Chosen: tissue has then settled, and more would let chance wear the background's level down.
   */
  private static final int RICE_ROUNDS = 2;

  /** Chosen: the map stays within this factor of the typical noise. */
  private static final double WIDEST = 5;

  /** Chosen: ranges of brightness, as for the curve of the variance. */
  private static final int GROUPS = 12;

  /**
   * Fitted: the least deviation of the logarithm from place to place, at like brightness. Even
   * noise had up to 0.04, and noise that rises by 70% towards the middle 0.09.
   */
  private static final double CLEAR = 0.08;

  /** Chosen: the share of the blocks, where the map is highest, that must look like noise. */
  private static final double NOISIEST = 0.1;

  /**
   * Fitted: the limits of {@link #scatter}. Uneven noise had 1.0 to 1.8, and textures 2 and more.
   */
  private static final double SCATTER = 1.5;

  private static final double DOUBTFUL_SCATTER = 1.95;

  /** Chosen: the least mean weight of the noisiest blocks, and the fewest blocks in all. */
  private static final double NOISE_LIKE = 0.5;

  private static final int FEWEST_BLOCKS = 100;

  private final Probes probes;
  private final double[] rho;
  private final Levels levels;
  private final double[] weights;

  /** By block: the logarithm of σ. */
  private final double[] logs;

  private final double blur;

  /** The {@link #scatter}; NaN until it is needed. */
  private double scatter = Double.NaN;

  /** {@code rho} is the noise's correlation along X and Y. */
  public Unevenness(Probes probes, double[] rho, boolean rician) {
    this.probes = probes;
    this.rho = rho.clone();
    this.levels = new Levels(probes, rho);
    double perColumn = probes.perCell * Math.min(2.0, probes.lattice.depth());
    this.blur =
        Math.max(FINEST, Math.sqrt(COEFFICIENTS / (4 * Math.PI * levels.coefficients * perColumn)));
    this.weights = levels.weights.clone();
    this.logs = levels.logs.clone();
    if (rician) {
      toComponents();
    }
    Grid first = smoothed(logs, block -> true);
    for (int n = 0; n < weights.length; n++) {
      double above = Math.max(0, logs[n] - at(first, n)) / (OUTLYING * levels.chance());
      weights[n] /= 1 + Math.pow(above, 4);
    }
  }

  /**
   * A magnitude varies less than its components where the signal is weak. How weak it is follows
   * from the smoothed σ, as a block's own is too uncertain. The start is that of no signal at all.
   */
  private void toComponents() {
    Arrays.setAll(logs, n -> levels.logs[n] - Math.log(Rice.variance(0)) / 2);
    for (int round = 0; round < RICE_ROUNDS; round++) {
      Grid sigmas = smoothed(logs, block -> true);
      Arrays.setAll(
          logs,
          n ->
              levels.logs[n]
                  - Math.log(Rice.variance(levels.means[n] / Math.exp(at(sigmas, n)))) / 2);
    }
  }

  /** Over the median noise of the blocks. */
  public NoiseMap map() {
    Grid map = smoothed(logs, block -> true);
    double[] fitted = IntStream.range(0, weights.length).mapToDouble(n -> at(map, n)).toArray();
    double typical = Quantiles.weightedMedian(fitted, weights);
    Grid factors =
        map.map(
            log ->
                levels.usable == 0
                    ? 1
                    : Math.max(1 / WIDEST, Math.min(WIDEST, Math.exp(log - typical))),
            Workers.SERIAL);
    return new NoiseMap(
        probes.area,
        probes.image.spacing(),
        probes.cell,
        factors,
        levels.usable == 0 ? 0 : Math.exp(typical),
        rho);
  }

  /** Whether the noise clearly depends on the place. */
  public boolean isClear() {
    return scatter() < SCATTER;
  }

  /** Whether it nearly does so, or else a texture looks like that. */
  public boolean isPossible() {
    return scatter() < DOUBTFUL_SCATTER;
  }

  /**
   * How much the noisiest blocks scatter about the map, over chance. It is infinite unless they
   * look like noise, and the place tells more than the brightness does.
   */
  private double scatter() {
    scatter = Double.isNaN(scatter) ? measureScatter() : scatter;
    return scatter;
  }

  private double measureScatter() {
    if (levels.usable < FEWEST_BLOCKS) {
      return Double.POSITIVE_INFINITY;
    }
    double[] unexplained = beyondBrightness();
    if (!(meanProduct(unexplained, fromOtherHalf(unexplained)) > CLEAR * CLEAR)) {
      return Double.POSITIVE_INFINITY;
    }
    double[] expected = fromOtherHalf(logs);
    double[] off = new double[expected.length];
    Arrays.setAll(off, n -> logs[n] - expected[n]);
    int[] usable = IntStream.range(0, weights.length).filter(n -> weights[n] > 0).toArray();
    double high =
        Quantiles.of(Arrays.stream(usable).mapToDouble(n -> expected[n]).toArray(), 1 - NOISIEST);
    int[] noisiest = Arrays.stream(usable).filter(n -> expected[n] >= high).toArray();
    boolean noiseLike =
        Arrays.stream(noisiest).mapToDouble(n -> weights[n]).sum() > NOISE_LIKE * noisiest.length;
    if (!noiseLike || meanProduct(off, off) > meanProduct(unexplained, unexplained)) {
      return Double.POSITIVE_INFINITY;
    }
    double squares = Arrays.stream(noisiest).mapToDouble(n -> off[n] * off[n]).sum();
    return Math.sqrt(squares / noisiest.length) / levels.chance();
  }

  /** Each block's logarithm, less the mean of those that are about as bright. */
  private double[] beyondBrightness() {
    double[] brightness = new double[weights.length];
    for (int n = 0; n < brightness.length; n++) {
      brightness[n] = weights[n] > 0 ? levels.means[n] : Double.NaN;
    }
    double[] limits = Quantiles.limits(brightness, GROUPS);
    int[] group = new int[weights.length];
    double[] sums = new double[GROUPS];
    double[] totals = new double[GROUPS];
    for (int n = 0; n < group.length; n++) {
      while (group[n] < limits.length && levels.means[n] > limits[group[n]]) {
        group[n]++;
      }
      sums[group[n]] += weights[n] * logs[n];
      totals[group[n]] += weights[n];
    }
    double[] rest = new double[weights.length];
    Arrays.setAll(rest, n -> weights[n] > 0 ? logs[n] - sums[group[n]] / totals[group[n]] : 0);
    return rest;
  }

  /** At each block, the smoothed values of the other half of a chessboard of cells. */
  private double[] fromOtherHalf(double[] values) {
    Grid white = smoothed(values, this::isWhite);
    Grid black = smoothed(values, block -> !isWhite(block));
    double[] expected = new double[values.length];
    for (int n = 0; n < expected.length; n++) {
      expected[n] = at(isWhite(n) ? black : white, n);
    }
    return expected;
  }

  private boolean isWhite(int block) {
    int cell = block / probes.perCell;
    int width = probes.lattice.width();
    return (cell % width + cell / width % probes.lattice.height()) % 2 == 0;
  }

  private double meanProduct(double[] a, double[] b) {
    double sum = 0;
    double total = 0;
    for (int n = 0; n < a.length; n++) {
      sum += weights[n] * a[n] * b[n];
      total += weights[n];
    }
    return sum / total;
  }

  private double at(Grid cells, int block) {
    int cell = block / probes.perCell;
    return cells.row(cell / cells.width())[cell % cells.width()];
  }

  /** The weighted local mean of some blocks' values, at every cell. */
  private Grid smoothed(double[] values, IntPredicate taken) {
    Grid sums = probes.lattice.blank();
    Grid totals = sums.blank();
    double sum = 0;
    double total = Double.MIN_NORMAL;
    for (int n = 0; n < values.length; n++) {
      double weight = taken.test(n) ? weights[n] : 0;
      int cell = n / probes.perCell;
      sums.row(cell / sums.width())[cell % sums.width()] += (float) (weight * values[n]);
      totals.row(cell / sums.width())[cell % sums.width()] += (float) weight;
      sum += weight * values[n];
      total += weight;
    }
    double overall = sum / total;
    Grid mean = sums.map(unused -> overall, Workers.SERIAL);
    for (double sigma : new double[] {WIDER * blur, blur}) {
      Workers serial = Workers.SERIAL;
      mean.combine(Gauss.blur(sums, sigma, serial), (far, near) -> FILLING * far + near, serial);
      mean.combine(
          Gauss.blur(totals, sigma, serial), (all, near) -> all / (FILLING + near), serial);
    }
    return mean;
  }
}
