package plateau.noise;

import java.util.Arrays;
import java.util.function.BiConsumer;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.DoubleStream;
import plateau.grid.Grid;
import plateau.grid.Internal;
import plateau.grid.Summary;
import plateau.grid.Workers;

/**
 * The noise of one channel: its kind, its variance as a function of brightness, and its
 * correlation, in intensity units.
 *
 * <p>It is measured on the flattest patches of the channel's tiles, leaving out those that are
 * clipped, padded, masked or missing. Sparse photon counts, noise that was filtered along the axes,
 * and a scanner's band-limited noise have estimates of their own.
 */
public final class NoiseEstimate {
  /**
   * The share of pixels above which the kind is impulse noise. Chosen: fewer are left to the repair
   * of hot pixels.
   */
  private static final double FEWEST_IMPULSES = 0.002;

  /**
   * With fewer sparse photons, the user is warned. Chosen: so few bright pixels may as well be
   * objects.
   */
  private static final int FEWEST_PHOTONS = 500;

  /**
   * With fewer usable patches, the user is warned. Chosen: the median of so few cannot reject a
   * patch with structure.
   */
  private static final int FEWEST_PATCHES = 4;

  /**
   * The ratio between the two axes' spectral slopes up to which the patch estimate is trusted.
   * Chosen: that estimate assumes about the same correlation along both axes.
   */
  private static final double MOST_ANISOTROPY = 2.5;

  /**
   * Above this correlation the patch estimate is preferred to the spectral one. Chosen: high
   * frequencies then hold little noise, while the patches' wide strides still see it.
   */
  private static final double STRONG_CORRELATION = 0.5;

  /**
   * A spectrum's plateau decides if it has so many times the variance that was found otherwise.
   * Chosen: the other estimates also follow the brightness, so a small difference leaves them.
   */
  private static final double MISSED = 1.5;

  /** Chosen: the same if it has so many times less; noise has no more power than the image. */
  private static final double OVERSTATED = 2;

  /** Chosen: an unclear plateau with so many times that variance is worth a warning. */
  private static final double MOSTLY_MISSED = 4;

  /**
   * The most by which a spectrum's σ may exceed what the flat patches allow. Fitted: noise blurred
   * by 1.5 pixels had up to 1.8, and nearly all blurred lattices 2.6 to 35.
   */
  private static final double MOST_UNSEEN = 2.5;

  private static final String[] TOO_SMOOTH = {
    "The image is so smooth that its noise cannot be told from its structure.",
    "Check the result, and give sigma, correlationx and correlationy, or a strength."
  };

  private final VarianceCurve curve;
  private final Correlation correlation;
  private final NoiseLevel line;
  private final double impulses;
  private NoiseKind kind;

  private final RayleighBackground background;

  private boolean kindInDoubt;

  private boolean sparse;

  /** Why the estimate may be wrong, and what settles it; null if there is no reason. */
  private String[] doubt;

  private NoiseEstimate(
      VarianceCurve curve,
      Correlation correlation,
      Summary values,
      double impulses,
      RayleighBackground background) {
    this.curve = curve;
    this.correlation = correlation;
    this.line = curve.lineFit(values.min());
    this.impulses = impulses;
    this.background = background;
    if (impulses > FEWEST_IMPULSES) {
      kind = NoiseKind.IMPULSE;
    } else if (values.min() >= 0 && isMagnitude()) {
      kind = NoiseKind.RICIAN;
      kindInDoubt = !curve.rulesOutPhotonsAt(background.sigma());
    } else {
      kind = curve.grows(line) ? NoiseKind.POISSON : NoiseKind.GAUSSIAN;
    }
  }

  private NoiseEstimate(SparseCounts counts, Summary values) {
    this.curve = new VarianceCurve(values.mean(), counts.level.varianceAt(values.mean()));
    this.correlation = Correlation.NONE;
    this.line = counts.level;
    this.impulses = 0;
    this.background = RayleighBackground.NONE;
    this.kind = NoiseKind.POISSON;
    this.sparse = true;
  }

  /**
   * The Rician correction moves the mean, so it is not enough that Rician noise fits. Dim photon
   * counts do too, and must be ruled out by the bright parts or by the background's histogram.
   */
  private boolean isMagnitude() {
    double sigma = background.sigma();
    return sigma > 0
        && curve.levelsOffAt(sigma)
        && (curve.rulesOutPhotonsAt(sigma) || background.fitsHistogram());
  }

  /** Measures the noise in tiles of one channel, with the estimate that suits it. */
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
    NoiseEstimate byPatches = fromPatches(flat, tiles, values);
    byPatches.recogniseMasked(tiles, values);
    if (byPatches.kind == NoiseKind.IMPULSE) {
      return byPatches;
    }
    NoiseEstimate usual = orSeparable(byPatches, flat, tiles, known, values, workers);
    return known == null ? usual.orBandLimited(tiles, values).doubtedIfSmooth() : usual;
  }

  /** The estimate from the spectrum's plateau, if there is one and this is far from it. */
  private NoiseEstimate orBandLimited(Grid[] tiles, Summary values) {
    BandLimit band = BandLimit.of(tiles);
    if (band == null) {
      return this;
    }
    double ratio = band.variance / variance(kind).applyAsDouble(band.mean);
    if (!band.clear && ratio > MOSTLY_MISSED) {
      doubt = band.asDoubt();
    }
    if (!band.clear || (ratio < MISSED && ratio > 1 / OVERSTATED)) {
      return this;
    }
    return new NoiseEstimate(
        new VarianceCurve(band.mean, band.variance),
        new Correlation(band.correlation(0), band.correlation(1), correlation.along(2)),
        values,
        impulses,
        background);
  }

  private static NoiseEstimate orSeparable(
      NoiseEstimate byPatches,
      FlatPatches flat,
      Grid[] tiles,
      double[] known,
      Summary values,
      Workers workers) {
    SeparableSpectrum spectrum = SeparableSpectrum.of(tiles, values, workers);
    if (spectrum == null) {
      return byPatches;
    }
    double anisotropy = spectrum.lowToHighRatio(0) / spectrum.lowToHighRatio(1);
    boolean patchesSuffice =
        byPatches.correlation.along(1) > STRONG_CORRELATION
            && anisotropy < MOST_ANISOTROPY
            && anisotropy > 1 / MOST_ANISOTROPY;
    if (known != null || (!patchesSuffice && spectrum.isCorrelatedNoise())) {
      double[] rho =
          known != null ? known : new double[] {spectrum.correlation(0), spectrum.correlation(1)};
      Correlation correlation = new Correlation(rho[0], rho[1], byPatches.correlation.along(2));
      NoiseEstimate bySpectrum =
          new NoiseEstimate(
              spectrum.curve(correlation),
              correlation,
              values,
              byPatches.impulses,
              byPatches.background);
      return known != null ? bySpectrum : bySpectrum.unlessRefutedBy(flat, byPatches);
    }
    if (byPatches.correlation.along(1) == 0 && spectrum.isDoubtful()) {
      byPatches.doubt =
          new String[] {
            "The fine grain is taken for texture, and mostly kept.",
            "If it is noise, as after registration or enlargement, give correlationx="
                + spectrum.correlation(0)
                + " correlationy="
                + spectrum.correlation(1)
                + "."
          };
    }
    return byPatches;
  }

  /**
   * The spectrum is extrapolated from high frequencies, which makes much of a smooth pattern. But
   * noise has no more power than the image has in its flattest patches.
   */
  private NoiseEstimate unlessRefutedBy(FlatPatches flat, NoiseEstimate byPatches) {
    if (flat.overstatement(variance(kind), correlation) > MOST_UNSEEN) {
      byPatches.doubt = TOO_SMOOTH;
      return byPatches;
    }
    return this;
  }

  /** A correlation at its limit has not levelled off, as that of noise would. */
  private NoiseEstimate doubtedIfSmooth() {
    doubt = CorrelationFit.isAtLimit(correlation, STRONG_CORRELATION) ? TOO_SMOOTH : doubt;
    return this;
  }

  /** Makes the kind Rician for a magnitude image that has lost its background to a mask. */
  private void recogniseMasked(Grid[] tiles, Summary values) {
    if (values.min() >= 0 && kind != NoiseKind.IMPULSE && kind != NoiseKind.RICIAN) {
      double sigma = sigma(NoiseKind.RICIAN);
      if (sigma > 0
          && curve.levelsOffAt(sigma)
          && MaskedMagnitude.isRecognisedIn(tiles, sigma, !curve.rulesOutPhotonsAt(sigma))) {
        kind = NoiseKind.RICIAN;
        kindInDoubt = true;
      }
    }
  }

  /**
   * The patch estimate alone, without the special cases. Deblurring uses this, and so does a given
   * strength without the second stage.
   */
  @Internal
  public static NoiseEstimate fromPatches(Grid[] tiles, Workers workers) {
    Summary values = Summary.of(tiles, workers);
    return fromPatches(new FlatPatches(tiles, values, workers), tiles, values);
  }

  private static NoiseEstimate fromPatches(FlatPatches flat, Grid[] tiles, Summary values) {
    double impulses = Impulses.share(tiles, values);
    NoiseEstimate estimate;
    if (flat.groups.isEmpty()) {
      double sigma = RoughSigma.fromDifferences(tiles);
      estimate =
          new NoiseEstimate(
              new VarianceCurve(values.mean(), sigma * sigma),
              Correlation.NONE,
              values,
              impulses,
              RayleighBackground.NONE);
    } else {
      Correlation correlation = CorrelationFit.of(flat);
      estimate =
          new NoiseEstimate(
              new VarianceCurve(flat, correlation),
              correlation,
              values,
              impulses,
              RayleighBackground.of(flat));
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

  /** If the estimate may be wrong, gives the listener the reason and the remedy, for the user. */
  @Internal
  public void reportDoubt(BiConsumer<String, String> listener) {
    if (doubt != null) {
      listener.accept(doubt[0], doubt[1]);
    }
  }

  /** Whether the kind is Rician on less than both a Rayleigh background and bright, quiet parts. */
  @Internal
  public boolean isKindInDoubt() {
    return kindInDoubt;
  }

  /** Whether its darkest parts hold the noise of a magnitude image without signal. */
  @Internal
  public boolean hasRayleighBackground() {
    return background.mean > 0;
  }

  /** Whether the image is photon counts of which most are zero. */
  @Internal
  public boolean isSparse() {
    return sparse;
  }

  /**
   * Two quick estimates of σ, for noise taken as white: in the quieter patches, and in the
   * brightest.
   */
  public static double[] roughSigmas(Grid[] tiles) {
    return RoughSigma.quietAndBright(tiles);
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

  /** The {@link #line} if the variance clearly grows, else a constant. */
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

  /** The share of pixels that are isolated impulses. */
  public double impulses() {
    return impulses;
  }
}
