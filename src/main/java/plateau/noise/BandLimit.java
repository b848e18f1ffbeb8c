package plateau.noise;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.stream.IntStream;
import plateau.grid.Grid;

/**
 * Estimates noise that is white up to some frequency and absent beyond it, as where an MRI scanner
 * reconstructs more pixels than it measured. The spectrum of the flattest tissue then has a
 * plateau, which is the noise, and ends in a cliff of any outline. Air is passed over, since
 * scanners suppress it.
 *
 * <p>Spectra are those of windowed 16 × 16 cosine transforms, in dB of intensity units squared.
 */
final class BandLimit {
  /** Chosen: smaller blocks blur the cliff, and larger ones are seldom flat. */
  private static final int SIDE = 16;

  /** Derived: the window mixes the lower frequencies with a block's mean. */
  private static final int LOWEST = 2;

  /** Chosen: a block's flatness is judged on the means of squares of this side. */
  private static final int CELL = 4;

  /** Chosen: the share of the blocks that is taken as flat; and the limits of their number. */
  private static final double FLAT_SHARE = 0.15;

  private static final int FEWEST_BLOCKS = 20;
  private static final int MOST_BLOCKS = 200;

  /** Derived: the median over the mean of χ² with one degree of freedom. */
  private static final double MEDIAN_OF_ONE = 0.455;

  /** Chosen: the plateau is the band of this height that holds the most frequencies. */
  private static final double PLATEAU = 3;

  /** Chosen: the floor is this quantile of the spectrum, so that no single frequency sets it. */
  private static final double FLOOR = 0.03;

  /** Fitted: the least height of the cliff. Scanners' had 16 to 32 dB, and mere slopes 12 to 14. */
  private static final double CLIFF = 15;

  /**
   * The most frequencies within two plateau heights below the plateau, for each on it. Fitted:
   * scanners had 0.3 to 1.2, and smooth images without a plateau 1.4 and more.
   */
  private static final double WIDEST_SLOPE = 1.25;

  /** Fitted: up to this, it may be a scanner's noise under much fine anatomy. */
  private static final double DOUBTFUL_SLOPE = 2;

  /**
   * The most frequencies a plateau height or more above the plateau, for each on it. Fitted:
   * scanners had up to 0.2, and the tails of blurred noise 1.9 and more.
   */
  private static final double MOST_ABOVE = 0.6;

  /** Whether the plateau ends in a cliff, and not just in a steep slope. */
  final boolean clear;

  /** By axis: the share of the frequencies that hold noise. */
  private final double[] passed = new double[2];

  /** The brightness of the flat tissue. */
  final double mean;

  final double variance;

  private BandLimit(double[] decibels, double level, double mean, boolean clear) {
    this.clear = clear;
    double[] shares = new double[SIDE * SIDE];
    int measured = SIDE - LOWEST;
    for (int n = 0; n < shares.length; n++) {
      int at = Math.max(0, n / SIDE - LOWEST) * measured + Math.max(0, n % SIDE - LOWEST);
      shares[n] = Math.min(1, Math.pow(10, (decibels[at] - level) / 10));
    }
    double all = Arrays.stream(shares).average().orElse(1);
    double alongX = IntStream.range(0, SIDE).mapToDouble(k -> shares[k]).sum();
    double alongY = IntStream.range(0, SIDE).mapToDouble(k -> shares[k * SIDE]).sum();
    this.passed[0] = Math.sqrt(all * alongX / alongY);
    this.passed[1] = Math.sqrt(all * alongY / alongX);
    this.mean = mean;
    this.variance = all * Math.pow(10, level / 10);
  }

  /** Null if the spectrum has no plateau and cliff. */
  static BandLimit of(Grid[] tiles) {
    List<Block> flat = flatTissue(tiles);
    if (flat.size() < FEWEST_BLOCKS) {
      return null;
    }
    double[][] powers = new double[(SIDE - LOWEST) * (SIDE - LOWEST)][flat.size()];
    for (int n = 0; n < flat.size(); n++) {
      flat.get(n).putPowers(powers, n);
    }
    double[] decibels = new double[powers.length];
    for (int k = 0; k < decibels.length; k++) {
      decibels[k] = 10 * Math.log10(Quantiles.of(powers[k], 0.5) / MEDIAN_OF_ONE);
    }
    double floor = Quantiles.of(decibels, FLOOR);
    double[] plateau = new double[0];
    for (double from : decibels) {
      double[] band = between(decibels, from, from + PLATEAU);
      plateau = from > floor + CLIFF - PLATEAU && band.length > plateau.length ? band : plateau;
    }
    double middle = Quantiles.of(plateau, 0.5);
    int slope = between(decibels, middle - 3 * PLATEAU, middle - PLATEAU).length;
    int above = between(decibels, middle + PLATEAU, Double.POSITIVE_INFINITY).length;
    if (!(middle - floor > CLIFF)
        || above > MOST_ABOVE * plateau.length
        || slope > DOUBTFUL_SLOPE * plateau.length) {
      return null;
    }
    // Anatomy only ever adds power, so the noise is the plateau's lower part.
    return new BandLimit(
        decibels,
        Quantiles.of(plateau, 0.25),
        Quantiles.median(flat, block -> block.mean),
        slope <= WIDEST_SLOPE * plateau.length);
  }

  private static double[] between(double[] values, double from, double to) {
    double[] within = new double[values.length];
    int count = 0;
    for (double value : values) {
      within[count] = value;
      count += value >= from && value < to ? 1 : 0;
    }
    return Arrays.copyOf(within, count);
  }

  private static List<Block> flatTissue(Grid[] tiles) {
    List<Block> blocks = new ArrayList<>();
    for (Grid tile : tiles) {
      for (int z = 0; z < tile.depth(); z++) {
        addBlocks(tile, z, blocks);
      }
    }
    double darkest = Double.POSITIVE_INFINITY;
    for (Block block : blocks) {
      darkest = Math.min(darkest, block.mean);
    }
    double sum = 0;
    double squares = 0;
    for (Block block : blocks) {
      sum += block.mean - darkest;
      squares += (block.mean - darkest) * (block.mean - darkest);
    }
    // Each block weighs as much as it is bright, so that the air does not count.
    double dimmest = darkest + squares / sum / 2;
    blocks.removeIf(block -> block.mean < dimmest);
    blocks.sort(Comparator.comparingDouble(block -> block.structure));
    return blocks.subList(0, Math.min(MOST_BLOCKS, (int) (FLAT_SHARE * blocks.size())));
  }

  /** Those of a slice that are whole and not constant. They overlap, and so share their cells. */
  private static void addBlocks(Grid tile, int z, List<Block> blocks) {
    double[][] cells = new double[tile.height() / CELL][tile.width() / CELL];
    for (int y = 0; y < cells.length * CELL; y++) {
      float[] row = tile.row(y, z);
      double[] sums = cells[y / CELL];
      for (int x = 0; x < sums.length * CELL; x++) {
        sums[x / CELL] += row[x] / (CELL * CELL);
      }
    }
    for (int y = 0; y + SIDE <= tile.height(); y += SIDE / 2) {
      for (int x = 0; x + SIDE <= tile.width(); x += SIDE / 2) {
        Block block = new Block(tile, cells, x, y, z);
        if (block.structure > 0) {
          blocks.add(block);
        }
      }
    }
  }

  /** The ρ with which a {@link Correlation} has the plateau's power at low frequencies. */
  double correlation(int axis) {
    return Correlation.bisect(
        rho -> 1 / Correlation.bandwidth(rho), 1 / passed[axis], CorrelationFit.STRONGEST);
  }

  /** For the user: what is in doubt, and the options that take it for noise. */
  String[] asDoubt() {
    return new String[] {
      "The grain in flat areas is taken for texture, and mostly kept.",
      String.format(
          Locale.ROOT,
          "If it is a scanner's noise, give sigma=%s correlationx=%.2f correlationy=%.2f.",
          new BigDecimal(Math.sqrt(variance), new MathContext(3)).toPlainString(),
          correlation(0),
          correlation(1))
    };
  }

  /** A square of one slice of a tile. */
  private static final class Block {
    /** By frequency and position: a cosine times the sine window, of unit power for white noise. */
    private static final double[][] BASIS = new double[SIDE - LOWEST][SIDE];

    static {
      for (int k = LOWEST; k < SIDE; k++) {
        for (int j = 0; j < SIDE; j++) {
          double angle = Math.PI * (j + 0.5) / SIDE;
          BASIS[k - LOWEST][j] =
              2 / Math.sqrt(SIDE) * StrictMath.sin(angle) * StrictMath.cos(k * angle);
        }
      }
    }

    final double mean;

    /** The variance of its cells' means; NaN if a pixel is missing. */
    final double structure;

    private final Grid tile;
    private final int left;
    private final int firstRow;

    /** {@code cells} holds the means of the slice's cells, by row and column. */
    Block(Grid tile, double[][] cells, int left, int top, int z) {
      this.tile = tile;
      this.left = left;
      this.firstRow = z * tile.height() + top;
      int across = SIDE / CELL;
      int count = across * across;
      double first = cells[top / CELL][left / CELL];
      double sum = 0;
      double squares = 0;
      for (int n = 0; n < count; n++) {
        double offset = cells[top / CELL + n / across][left / CELL + n % across] - first;
        sum += offset;
        squares += offset * offset;
      }
      this.mean = first + sum / count;
      this.structure = (squares - sum * sum / count) / count;
    }

    /** Fills a column, at the frequencies from {@link #LOWEST} on, with X varying fastest. */
    void putPowers(double[][] powers, int column) {
      int count = BASIS.length;
      double[][] rows = new double[count][SIDE];
      double[] line = new double[SIDE];
      for (int y = 0; y < SIDE; y++) {
        float[] row = tile.row(firstRow + y);
        for (int x = 0; x < SIDE; x++) {
          line[x] = row[left + x] - mean;
        }
        for (int k = 0; k < count; k++) {
          rows[k][y] = dot(BASIS[k], line);
        }
      }
      for (int n = 0; n < powers.length; n++) {
        double coefficient = dot(BASIS[n / count], rows[n % count]);
        powers[n][column] = coefficient * coefficient;
      }
    }

    private static double dot(double[] a, double[] b) {
      double sum = 0;
      for (int n = 0; n < SIDE; n++) {
        sum += a[n] * b[n];
      }
      return sum;
    }
  }
}
