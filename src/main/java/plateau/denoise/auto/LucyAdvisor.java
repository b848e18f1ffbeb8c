package plateau.denoise.auto;

import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import plateau.denoise.Recipe;
import plateau.denoise.Request;
import plateau.denoise.lucy.Field;
import plateau.denoise.lucy.RichardsonLucy;
import plateau.denoise.lucy.Settings;
import plateau.denoise.psf.Kernels;
import plateau.grid.Gauss;
import plateau.grid.Grid;
import plateau.grid.Hyperstack;
import plateau.grid.Piece;
import plateau.grid.Summary;
import plateau.grid.Tiles;
import plateau.grid.Workers;
import plateau.noise.NoiseLevel;
import plateau.noise.Quantiles;

/** Measures what the Richardson-Lucy iteration needs to know of a channel, when it is asked for. */
public final class LucyAdvisor {
  /** The box on which choices are tried. Chosen: a time budget of about a second. */
  private static final int[] VOLUME_SAMPLE = {64, 64, 24};

  private static final int[] PLANE_SAMPLE = {256, 256, 1};

  /** Chosen: all of 400 million voxels, so that a lone cell is not missed, and read in seconds. */
  private static final int MOST_CANDIDATES = 4096;

  /** Chosen: the box at this quantile of the variances has little but noise, if any box has. */
  private static final double QUIET = 0.25;

  /**
   * λ over the noise of the likelihood's gradient, for the Laplacian and for the gradient. Fitted:
   * to wide-field and confocal stacks of filaments, nuclei and an embryo, at 20 to 3,000 photons.
   */
  private static final double SECOND_ORDER_SMOOTHING = 0.7;

  private static final double FIRST_ORDER_SMOOTHING = 1;

  /** Two PSFs are compared after each round of steps. Chosen: a time budget. */
  private static final int ROUNDS = 3;

  private static final int STEPS_IN_ROUND = 10;

  /** The logarithm of a ratio of misfits that ends the comparison. Chosen: far beyond chance. */
  private static final double DECISIVE = 0.1;

  /** One that counts at all. Fitted: to five times the largest that favoured the wrong PSF. */
  private static final double CLEAR = 0.01;

  public final Piece box;

  /** The image in that box. */
  public final Grid sample;

  private final Request request;
  private final Hyperstack image;
  private final int channel;
  private final Workers workers;

  /** Null until the noise is needed, and the next two are then set too. */
  private NoiseModel patches;

  private NoiseLevel finest;
  private double darkLevel;

  public LucyAdvisor(Request request, Hyperstack image, int channel, Workers workers) {
    this.request = request;
    this.image = image;
    this.channel = channel;
    this.workers = workers;
    this.box = typicalBox();
    this.sample = image.read(channel, box, workers);
  }

  /** Half of the variance beyond a quiet box's lies in boxes that vary more than this one. */
  private Piece typicalBox() {
    int[] size = image.pieces().get(0).dimensions() == 3 ? VOLUME_SAMPLE : PLANE_SAMPLE;
    List<Piece> boxes = Tiles.boxes(image, size, MOST_CANDIDATES);
    double[] variances = new double[boxes.size()];
    workers.forEach(
        boxes.size(),
        n -> {
          Grid values = image.read(channel, boxes.get(n), workers.alone());
          Summary summary = Summary.of(values, workers.alone());
          double deviation = summary.isConstant() ? 0 : summary.deviation(values, workers.alone());
          variances[n] = deviation * deviation * summary.count();
        });
    double quiet = Quantiles.of(variances.clone(), QUIET);
    double[] excess = Arrays.stream(variances).map(v -> Math.max(0, v - quiet)).toArray();
    double median = Quantiles.weightedMedian(variances, excess);
    int best = 0;
    for (int n = 1; n < variances.length; n++) {
      best = Math.abs(variances[n] - median) < Math.abs(variances[best] - median) ? n : best;
    }
    return boxes.get(best);
  }

  private void measure() {
    if (patches != null) {
      return;
    }
    Grid[][] tiles = Tiles.read(image, new int[] {channel}, workers);
    // The tiles may all be empty, and the sample is not.
    Grid[] all = Arrays.copyOf(tiles[0], tiles[0].length + 1);
    all[all.length - 1] = sample;
    Grid[] smooth = new Grid[all.length];
    workers.forEach(
        all.length,
        n -> smooth[n] = Gauss.localMean(all[n], Recipe.BRIGHTNESS_RADIUS, workers.alone()));
    // Without the spectral estimate, which would take blurred detail for correlated noise.
    patches = new NoiseModel(request, tiles, request.noise, false, workers);
    finest = FinestDetail.of(all, smooth, workers);
    darkLevel = DarkLevel.of(smooth, finest, request.signed, workers);
  }

  /**
   * As it was given, or else the larger of two estimates. Flat patches miss sparse photons, and the
   * finest detail misses noise that was smoothed.
   */
  private DoubleUnaryOperator variance() {
    measure();
    DoubleUnaryOperator modelled = patches.variance(0);
    return Double.isNaN(request.sigma) && Double.isNaN(request.gain)
        ? level -> Math.max(modelled.applyAsDouble(level), finest.varianceAt(level))
        : modelled;
  }

  /** The intensity without light, as it was given or by {@link DarkLevel}. */
  public double background() {
    if (!Double.isNaN(request.offset)) {
      return request.offset;
    }
    measure();
    return darkLevel;
  }

  /** That of the sample above a background, where its light is: Σf²/Σf. */
  public double brightness(double background) {
    Grid light = sample.map(value -> Math.max(0, value - background), workers);
    Summary values = Summary.of(light, workers);
    double deviation = values.deviation(light, workers);
    return values.mean() > 0 ? values.mean() + deviation * deviation / values.mean() : 0;
  }

  /**
   * The weight of the roughness. The noise of the likelihood's gradient is the relative noise of
   * the image times the PSF's norm, and the penalty has to be of that size to hold it.
   */
  public double smoothing(Grid psf, double background, boolean secondOrder) {
    double brightness = brightness(background);
    DoubleUnaryOperator variance = variance();
    double norm = Math.sqrt(Kernels.sum(psf.map(h -> h * h, workers)));
    double smoothing =
        (secondOrder ? SECOND_ORDER_SMOOTHING : FIRST_ORDER_SMOOTHING)
            * norm
            * Math.sqrt(variance.applyAsDouble(background + brightness))
            / brightness;
    return NoiseModel.round(smoothing, smoothing);
  }

  /**
   * Whether a PSF explains the sample better with its slices reversed. The wrong one leaves haze on
   * one side of each object that only negative light could remove. Null if neither fits clearly
   * better.
   */
  public Boolean fitsReversed(Grid psf) {
    Grid[] rivals = {psf, Kernels.reversed(psf)};
    Settings plain = new Settings(background(), 0, true);
    RichardsonLucy[] trials = new RichardsonLucy[2];
    Workers alone = workers.alone();
    workers.forEach(
        2,
        n ->
            trials[n] =
                new RichardsonLucy(
                    new Field(rivals[n], box.extents(), alone), plain, sample, alone));
    double[] misfits = new double[2];
    double lead = 0;
    for (int round = 0; round < ROUNDS && Math.abs(lead) < DECISIVE; round++) {
      workers.forEach(
          2,
          n -> {
            for (int step = 0; step < STEPS_IN_ROUND; step++) {
              trials[n].step(alone);
            }
            misfits[n] = trials[n].misfit(alone);
          });
      lead = Math.log(misfits[0] / misfits[1]);
    }
    return Math.abs(lead) > CLEAR ? lead > 0 : null;
  }

  /** The sample with a probe of its own noise added, for {@link StepSearch}. */
  public Grid perturbed() {
    return MonteCarloSure.perturbed(
        new Grid[] {sample},
        new DoubleUnaryOperator[] {variance()},
        patches.estimates[0].correlation(),
        0,
        workers)[0];
  }
}
