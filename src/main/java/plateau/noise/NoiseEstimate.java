package plateau.noise;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.function.BiConsumer;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import plateau.grid.Grid;
import plateau.grid.Internal;
import plateau.grid.Summary;
import plateau.grid.Workers;

/**
 * The noise of one channel, measured on the flattest patches of its tiles. Patches that are
 * clipped, padded, masked or missing take no part.
 */
public final class NoiseEstimate {
  private static final double FEWEST_IMPULSES = 0.002;
  private static final int ROUGH_TILES = 12;
  private static final int FEWEST_PHOTONS = 500;
  private static final int FEWEST_PATCHES = 4;

  /**
   * The ratio of the two axes' slopes from which the patches' model, which takes them as alike,
   * fails.
   */
  private static final double ONE_SIDED = 2.5;

  /**
   * Above this correlation the spectrum has little to read, and the patches' wide strides do
   * better.
   */
  private static final double STRONG = 0.5;

  /** Mean over standard deviation, and skewness, of a magnitude image's empty background. */
  private static final double RAYLEIGH_RATIO = Math.sqrt(Math.PI / (4 - Math.PI));

  private static final double RAYLEIGH_SKEWNESS = 0.631;

  /** The median absolute difference of two standard normal values. */
  private static final double MEDIAN_DIFFERENCE = 0.6745 * Math.sqrt(2);

  private final VarianceCurve curve;
  private final Correlation correlation;
  private final NoiseLevel line;
  private final double impulses;
  private NoiseKind kind;

  /** The mean of a background of Rayleigh noise; 0 if there is none. */
  private final double floor;

  private boolean sparse;

  /** Why the estimate may be wrong, and what settles it; null if there is no reason. */
  private String[] doubt;

  private NoiseEstimate(
      VarianceCurve curve, Correlation correlation, Summary values, double impulses, double floor) {
    this.curve = curve;
    this.correlation = correlation;
    this.line = curve.lineFit(values.min());
    this.impulses = impulses;
    this.floor = floor;
    if (impulses > FEWEST_IMPULSES) {
      kind = NoiseKind.IMPULSE;
    } else if (values.min() >= 0 && floor > 0 && curve.levelsOffAt(floor / Rice.FLOOR)) {
      kind = NoiseKind.RICIAN;
    } else {
      kind = curve.grows(line) ? NoiseKind.POISSON : NoiseKind.GAUSSIAN;
    }
  }

  private NoiseEstimate(SparseCounts counts, Summary values) {
    this.curve = new VarianceCurve(values.mean(), counts.level.varianceAt(values.mean()));
    this.correlation = Correlation.NONE;
    this.line = counts.level;
    this.impulses = 0;
    this.floor = 0;
    this.kind = NoiseKind.POISSON;
    this.sparse = true;
  }

  /** From the patches, unless the noise is of a kind that they cannot see. */
  public static NoiseEstimate of(Grid[] tiles, Workers workers) {
    return of(tiles, null, workers);
  }

  /** As {@link #of(Grid[], Workers)}, with the correlation along X and Y if it is {@code known}. */
  @Internal
  public static NoiseEstimate of(Grid[] tiles, double[] known, Workers workers) {
    Summary values = Summary.of(tiles, workers);
    SparseCounts counts = SparseCounts.of(tiles, values);
    if (counts != null) {
      NoiseEstimate estimate = new NoiseEstimate(counts, values);
      if (counts.photons < FEWEST_PHOTONS) {
        estimate.doubt =
            new String[] {
              "The image has only "
                  + Math.round(counts.photons)
                  + " lone bright pixels, which were taken for photons.",
              "Give strength=0 if they are objects, or a strength of your own."
            };
      }
      return estimate;
    }
    FlatPatches flat = new FlatPatches(tiles, values, workers);
    flat.dropSpots();
    NoiseEstimate plain = fromPatches(flat, tiles, values);
    plain.recogniseMasked(tiles, values);
    SeparableSpectrum spectrum =
        plain.kind == NoiseKind.IMPULSE ? null : SeparableSpectrum.of(tiles, values, workers);
    if (spectrum == null) {
      return plain;
    }

    double anisotropy = spectrum.lowToHighRatio(0) / spectrum.lowToHighRatio(1);
    boolean explained =
        plain.correlation.along(1) > STRONG && anisotropy < ONE_SIDED && anisotropy > 1 / ONE_SIDED;
    if (known != null || (!explained && spectrum.isCorrelatedNoise())) {
      double[] rho =
          known != null ? known : new double[] {spectrum.correlation(0), spectrum.correlation(1)};
      Correlation correlation = new Correlation(rho[0], rho[1], plain.correlation.along(2));
      return new NoiseEstimate(
          spectrum.curve(correlation), correlation, values, plain.impulses, plain.floor);
    }
    if (plain.correlation.along(1) == 0 && spectrum.isDoubtful()) {
      plain.doubt =
          new String[] {
            "The fine grain is taken for texture, and mostly kept.",
            "If it is noise, as after registration or enlargement, give correlationx="
                + spectrum.correlation(0)
                + " correlationy="
                + spectrum.correlation(1)
                + "."
          };
    }
    return plain;
  }

  private void recogniseMasked(Grid[] tiles, Summary values) {
    if (values.min() >= 0 && kind != NoiseKind.IMPULSE && kind != NoiseKind.RICIAN) {
      double sigma = sigma(NoiseKind.RICIAN);
      if (sigma > 0 && curve.levelsOffAt(sigma) && MaskedMagnitude.isRecognisedIn(tiles, sigma)) {
        kind = NoiseKind.RICIAN;
      }
    }
  }

  /** From the flattest patches alone, which is what goes with a given strength. */
  @Internal
  public static NoiseEstimate fromPatches(Grid[] tiles, Workers workers) {
    Summary values = Summary.of(tiles, workers);
    return fromPatches(new FlatPatches(tiles, values, workers), tiles, values);
  }

  private static NoiseEstimate fromPatches(FlatPatches flat, Grid[] tiles, Summary values) {
    double impulses = Impulses.share(tiles, values);
    NoiseEstimate estimate;
    if (flat.groups.isEmpty()) {
      double sigma = fromDifferences(tiles);
      estimate =
          new NoiseEstimate(
              new VarianceCurve(values.mean(), sigma * sigma),
              Correlation.NONE,
              values,
              impulses,
              0);
    } else {
      Correlation correlation = Correlation.of(flat);
      estimate =
          new NoiseEstimate(
              new VarianceCurve(flat, correlation),
              correlation,
              values,
              impulses,
              floor(flat.groups.get(0)));
    }
    if (flat.sizes.stream().mapToInt(Integer::intValue).sum() < FEWEST_PATCHES
        && estimate.sigma(estimate.kind) > 0) {
      estimate.doubt =
          new String[] {
            "Too little of the image is whole and unclipped to measure its noise well.",
            "Check the result, or give sigma or strength."
          };
    }
    return estimate;
  }

  /**
   * Tells why the estimate may be wrong and what settles it, for the user, if there is a reason.
   */
  @Internal
  public void reportDoubt(BiConsumer<String, String> listener) {
    if (doubt != null) {
      listener.accept(doubt[0], doubt[1]);
    }
  }

  /** Whether the image is photon counts of which most are zero. */
  @Internal
  public boolean isSparse() {
    return sparse;
  }

  /** A quick σ for noise taken as white: in the quieter patches, and in the brightest. */
  public static double[] roughSigmas(Grid[] tiles) {
    List<Patch> patches =
        IntStream.range(0, tiles.length)
            .filter(n -> n % (1 + tiles.length / ROUGH_TILES) == 0)
            .mapToObj(n -> Patch.of(tiles[n]))
            .flatMap(List::stream)
            .sorted(Comparator.comparingDouble(patch -> -patch.mean))
            .collect(Collectors.toList());
    if (patches.isEmpty()) {
      double sigma = fromDifferences(tiles);
      return new double[] {sigma, sigma};
    }
    double flat = Quantiles.of(patches.stream().mapToDouble(p -> p.energy(2)).toArray(), 0.4);
    double bright = Quantiles.median(patches.subList(0, 1 + patches.size() / 20), p -> p.energy(1));
    return new double[] {Math.sqrt(flat), Math.sqrt(Math.max(flat, bright))};
  }

  /** The correlation between the noise of two channels, from tiles of the same places. */
  public static double betweenChannels(Grid[] first, Grid[] second) {
    DoubleStream.Builder found = DoubleStream.builder();
    for (int n = 0; n < first.length; n++) {
      for (Patch patch : Patch.of(first[n])) {
        found.add(patch.correlationWith(second[n], patch.slice()));
      }
    }
    double median = Quantiles.of(found.build().toArray(), 0.5);
    return median > 0 ? Math.min(median, 1) : 0;
  }

  /** For images with no room for a patch. It is 0 for a noise-free drawing. */
  private static double fromDifferences(Grid[] tiles) {
    DoubleStream.Builder differences = DoubleStream.builder();
    for (Grid tile : tiles) {
      for (int r = 0; r < tile.rowCount(); r++) {
        for (int x = 1; x < tile.width(); x++) {
          differences.add(Math.abs(tile.row(r)[x] - tile.row(r)[x - 1]));
        }
        if (tile.width() == 1 && r > 0) {
          differences.add(Math.abs(tile.row(r)[0] - tile.row(r - 1)[0]));
        }
      }
    }
    double median = Quantiles.of(differences.build().toArray(), 0.5);
    return median > 0 ? median / MEDIAN_DIFFERENCE : 0;
  }

  /** The mean of the darkest patches if they hold Rayleigh noise, else 0. */
  private static double floor(List<Patch> darkest) {
    double ratio = Quantiles.median(darkest, p -> p.mean / Math.sqrt(p.moment(2)));
    double skewness = Quantiles.median(darkest, p -> p.moment(3) / Math.pow(p.moment(2), 1.5));
    boolean rayleigh =
        Math.abs(ratio / RAYLEIGH_RATIO - 1) < 0.07 && Math.abs(skewness - RAYLEIGH_SKEWNESS) < 0.2;
    return rayleigh ? Quantiles.median(darkest, p -> p.mean) : 0;
  }

  /** The kind that fits best. */
  public NoiseKind kind() {
    return kind;
  }

  /** The typical standard deviation; for Rician noise, that of each complex component. */
  public double sigma(NoiseKind assumed) {
    if (Arrays.stream(curve.variances()).allMatch(variance -> variance == 0)) {
      return 0;
    }
    if (assumed == NoiseKind.RICIAN) {
      return curve.ricianSigma();
    }
    return curve.typicalSigma(assumed == NoiseKind.POISSON ? line : level());
  }

  /** The straight line through the variances, however weak its slope. */
  public NoiseLevel line() {
    return line;
  }

  /** That line if the variance clearly grows, else a constant. */
  public NoiseLevel level() {
    return sparse || curve.grows(line) ? line : curve.constantFit();
  }

  /** The noise variance as a function of mean brightness. */
  public DoubleUnaryOperator variance(NoiseKind assumed) {
    if (assumed == NoiseKind.RICIAN) {
      double sigma = sigma(assumed);
      return mean -> sigma * sigma * Rice.variance(mean / sigma);
    }
    return (assumed == NoiseKind.POISSON ? line : level())::varianceAt;
  }

  public Correlation correlation() {
    return correlation;
  }

  public VarianceCurve curve() {
    return curve;
  }

  /** The share of pixels that are lone impulses. */
  public double impulses() {
    return impulses;
  }
}
