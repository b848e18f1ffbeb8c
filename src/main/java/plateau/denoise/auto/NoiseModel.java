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

/**
 * The noise of a channel, or of coupled channels: what a {@link Request} gives, and the rest as
 * measured. Numbers are rounded before they are used, so that the printed options reproduce the
 * result exactly.
 */
public final class NoiseModel {
  /** Up to this correlation, the second stage has gained on all images that were tried. */
  private static final double NEARLY_WHITE = 0.4;

  /** Sparse photons are spread by this share of the distance between them, up to so many pixels. */
  private static final double SPREAD_PER_DISTANCE = 0.4;

  private static final double WIDEST_SPREAD = 8;

  /** By channel and then tile. */
  public final Grid[][] tiles;

  final NoiseEstimate[] estimates;
  final NoiseKind kind;
  final double sigma;

  /** The blur that comes before the first stage, in pixel widths. */
  public final double spread;

  private final NoiseLevel level;
  private final Request request;

  /**
   * {@code kind} is null if it is to be found. Unless {@code withSpectrum}, only patches are
   * measured.
   */
  public NoiseModel(
      Request request, Grid[][] tiles, NoiseKind kind, boolean withSpectrum, Workers workers) {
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
                    withSpectrum
                        ? NoiseEstimate.of(t, known, workers)
                        : NoiseEstimate.fromPatches(t, workers))
            .toArray(NoiseEstimate[]::new);
    if (Double.isNaN(request.sigma)) {
      Arrays.stream(estimates).forEach(estimate -> estimate.reportDoubt(request.doubts));
    }
    NoiseEstimate middle = estimates[estimates.length / 2];
    this.kind =
        kind != null ? kind : Double.isNaN(request.gain) ? middle.kind() : NoiseKind.POISSON;
    this.level = completed(this.kind == NoiseKind.POISSON ? middle.line() : NoiseLevel.constant(0));
    double measured = measuredSigma(workers);
    this.sigma = givenOr(request.sigma, round(measured, measured));
    boolean sparse =
        middle.isSparse() && this.kind == NoiseKind.POISSON && Double.isNaN(request.strength);
    double apart = Math.pow(level.gain() / sigma, 2.0 / tiles[0][0].dimensions());
    this.spread =
        givenOr(
            request.spread,
            sparse ? round(Math.min(WIDEST_SPREAD, SPREAD_PER_DISTANCE * apart), 10) : 0);
  }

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
      // Only a unit for the strength: TV-L1 does not depend on contrast.
      Summary values = Summary.of(tiles[0], workers);
      return values.isConstant() ? 1 : (values.max() - values.min()) / 10.0;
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

  DoubleUnaryOperator variance(int channel) {
    if (kind == NoiseKind.POISSON && tiles.length == 1) {
      return level::varianceAt;
    }
    return Double.isNaN(request.sigma) ? estimates[channel].variance(kind) : mean -> sigma * sigma;
  }

  public Recipe refined(Recipe first) {
    double[] rho = new double[2];
    Arrays.setAll(
        rho,
        axis ->
            givenOr(request.correlation[axis], round(estimates[0].correlation().along(axis), 10)));
    return first.refined(rho[0], rho[1]);
  }

  public static double givenOr(double requested, double measured) {
    return Double.isNaN(requested) ? measured : requested;
  }

  /** Rounds to the fourth significant digit of a scale. */
  public static double round(double value, double scale) {
    if (!(scale > 0) || !Double.isFinite(value)) {
      return Double.isFinite(value) ? value : 0;
    }
    int decimals = 3 - (int) Math.floor(Math.log10(scale));
    return BigDecimal.valueOf(value).setScale(decimals, RoundingMode.HALF_EVEN).doubleValue();
  }
}
