package plateau.denoise.auto;

import java.math.BigDecimal;
import java.math.RoundingMode;
import java.util.Arrays;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import plateau.denoise.Model;
import plateau.denoise.Recipe;
import plateau.denoise.Request;
import plateau.grid.Grid;
import plateau.grid.Summary;
import plateau.grid.Workers;
import plateau.noise.NoiseEstimate;
import plateau.noise.NoiseKind;
import plateau.noise.NoiseLevel;
import plateau.noise.map.NoiseMap;

/**
 * The noise of a channel, or of coupled channels: what a {@link Request} gives, and the rest as
 * measured. Numbers are rounded before they are used, so that the printed options reproduce the
 * result exactly.
 */
public final class NoiseModel {
  /**
   * Fitted: to the correlation up to which the second stage improved every image that was tried.
   */
  private static final double NEARLY_WHITE = 0.4;

  /**
   * The blur for sparse photons, over the mean distance between them. Chosen: neighbouring photons
   * then overlap. UntidyInputTest holds the error within 3% of the best blur.
   */
  private static final double SPREAD_PER_DISTANCE = 0.4;

  /** In pixel widths. Chosen: limits the blur of a nearly empty image. */
  private static final double WIDEST_SPREAD = 8;

  /**
   * The data's range over the nominal σ of impulse noise. Chosen: arbitrary, since TV-L1 depends on
   * w/σ only.
   */
  private static final double IMPULSE_SIGMAS_IN_RANGE = 10;

  /** Chosen: short in the recorded options, and finer than any estimate is accurate. */
  private static final int DIGITS = 4;

  /** Derived: the scale at which {@link #round} keeps two decimals. */
  private static final double TWO_DECIMALS = 10;

  /** By channel and then tile. */
  public final Grid[][] tiles;

  final NoiseEstimate[] estimates;
  final NoiseKind kind;
  final double sigma;

  /** The blur that comes before the first stage, in pixel widths. */
  public final double spread;

  /** What the tiles were divided by to make their noise even; null if they are as read. */
  public NoiseMap map;

  private final NoiseLevel level;
  private final Request request;

  /**
   * A null {@code kind} is detected. Without {@code withSpecialCases}, only {@link
   * NoiseEstimate#fromPatches} is used.
   */
  public NoiseModel(
      Request request, Grid[][] tiles, NoiseKind kind, boolean withSpecialCases, Workers workers) {
    this.request = request;
    this.tiles = tiles;
    double[] known =
        Double.isNaN(request.correlation[0]) && Double.isNaN(request.correlation[1])
            ? null
            : new double[] {givenOr(request.correlation[0], 0), givenOr(request.correlation[1], 0)};
    this.estimates =
        Arrays.stream(tiles)
            .map(
                t ->
                    withSpecialCases
                        ? NoiseEstimate.of(t, known, workers)
                        : NoiseEstimate.fromPatches(t, workers))
            .toArray(NoiseEstimate[]::new);
    NoiseEstimate middle = estimates[estimates.length / 2];
    this.kind =
        kind != null ? kind : Double.isNaN(request.gain) ? middle.kind() : NoiseKind.POISSON;
    this.level = completed(this.kind == NoiseKind.POISSON ? middle.line() : NoiseLevel.constant(0));
    double measured = measuredSigma(workers);
    this.sigma = givenOr(request.sigma, round(measured, measured));
    boolean sparse =
        middle.isSparse() && this.kind == NoiseKind.POISSON && Double.isNaN(request.strength);
    // σ²/gain² is the number of photons in a pixel, which gives the distance between them.
    double apart = Math.pow(level.gain() / sigma, 2.0 / tiles[0][0].dimensions());
    this.spread =
        givenOr(
            request.spread,
            sparse ? round(Math.min(WIDEST_SPREAD, SPREAD_PER_DISTANCE * apart), TWO_DECIMALS) : 0);
  }

  /** Tells the request why a measured level may be wrong, and whether a detected kind may be. */
  public NoiseModel withDoubtsReported() {
    request.kindInDoubt =
        request.noise == null
            && kind == NoiseKind.RICIAN
            && estimates[estimates.length / 2].isKindInDoubt();
    if (Double.isNaN(request.sigma)) {
      Arrays.stream(estimates).forEach(estimate -> estimate.reportDoubt(request.doubts));
    }
    return this;
  }

  /** The request's values where given, and else the measured line's, rounded. */
  private NoiseLevel completed(NoiseLevel line) {
    double unit = line.sigmaAt(line.offset());
    return new NoiseLevel(
        givenOr(request.readNoise, round(line.readNoise(), line.readNoise())),
        givenOr(request.gain, round(line.gain(), line.gain())),
        givenOr(
            request.offset, round(line.offset(), line.gain() > 0 ? unit * unit / line.gain() : 0)));
  }

  private double measuredSigma(Workers workers) {
    if (kind == NoiseKind.IMPULSE) {

      Summary values = Summary.of(tiles[0], workers);
      return values.isConstant() ? 1 : (values.max() - values.min()) / IMPULSE_SIGMAS_IN_RANGE;
    }
    return Math.sqrt(
        Arrays.stream(estimates).mapToDouble(e -> Math.pow(e.sigma(kind), 2)).average().orElse(0));
  }

  public Recipe recipe(Model model, NoiseKind noise, double strength) {
    return new Recipe(model, noise, strength, sigma, level)
        .withSpread(spread)
        .correlated(!isNearlyWhite());
  }

  boolean isNearlyWhite() {
    return IntStream.range(0, 3)
        .allMatch(axis -> estimates[0].correlation().along(axis) <= NEARLY_WHITE);
  }

  /** A channel's noise variance as a function of brightness. */
  DoubleUnaryOperator variance(int channel) {
    if (kind == NoiseKind.POISSON && tiles.length == 1) {
      return level::varianceAt;
    }
    return Double.isNaN(request.sigma) ? estimates[channel].variance(kind) : mean -> sigma * sigma;
  }

  /** Adds the second stage, for the given or measured correlation. */
  public Recipe refined(Recipe first) {
    double[] rho = correlation();
    return first.refined(rho[0], rho[1]);
  }

  /** Along X and Y, as given or measured. */
  double[] correlation() {
    double[] rho = new double[2];
    Arrays.setAll(
        rho,
        axis ->
            givenOr(
                request.correlation[axis],
                round(estimates[0].correlation().along(axis), TWO_DECIMALS)));
    return rho;
  }

  public static double givenOr(double requested, double measured) {
    return Double.isNaN(requested) ? measured : requested;
  }

  /** Rounds a value at the place of the fourth significant digit of {@code scale}. */
  public static double round(double value, double scale) {
    if (!(scale > 0) || !Double.isFinite(value)) {
      return Double.isFinite(value) ? value : 0;
    }
    int decimals = DIGITS - 1 - (int) Math.floor(Math.log10(scale));
    return BigDecimal.valueOf(value).setScale(decimals, RoundingMode.HALF_EVEN).doubleValue();
  }
}
