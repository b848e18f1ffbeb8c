package plateau.denoise.lucy;

import java.util.Arrays;
import plateau.denoise.fourier.Spectrum;
import plateau.grid.Gaps;
import plateau.grid.Gauss;
import plateau.grid.Grid;
import plateau.grid.Rows;
import plateau.grid.Summary;
import plateau.grid.Workers;

/**
 * Richardson and Lucy's iteration for the light u ≥ 0 in a {@link Field}, from the image f above
 * its background. H images the field, and R is the {@link Roughness}:
 *
 * <pre>uₙ = v (1 + Hᵀ(f/Hv − 1) / Hᵀ1 − ∇R(v)),   v ← uₙ + (n − 1)/(n + 2) (uₙ − uₙ₋₁)</pre>
 *
 * <p>The second step is Nesterov's acceleration, and v is the estimate. Missing pixels say nothing,
 * like the margin. Sources: Richardson, J. Opt. Soc. Am. 62 (1972); Lucy, Astron. J. 79 (1974);
 * Wang and Miller, IEEE Trans. Image Process. 23 (2014).
 */
public final class RichardsonLucy {
  /** The grids of the image's size that it takes, with its input and result, and of the field's. */
  static final int IMAGES = 3;

  static final int FIELDS = 5;

  /** A factor on the likelihood's step. Derived: with full acceleration it is stable below 4/3. */
  private static final float STRIDE = 1.25f;

  /** No step takes a pixel below this share of its value. Chosen: keeps u above 0. */
  private static final float LEAST_SHARE = 0.1f;

  /**
   * Added to Hᵀ1, as a share of its largest value. Chosen: steadies the pixels of which the image
   * sees next to nothing.
   */
  private static final float UNSEEN = 0.01f;

  /** Added to f and Hv, as a share of the brightest pixel. Derived: above the FFT's rounding. */
  private static final float DARK = 1e-5f;

  /**
   * Added to v, in the same unit. Chosen: lets a dark pixel recover, and avoids denormal floats.
   */
  private static final float FAINTEST = 1e-9f;

  private final Field field;
  private final Settings settings;
  private final Gaps gaps;

  /** The intensity of the brightest pixel above the background, which is 1 in all grids. */
  private final float unit;

  /** Softened, and NaN where it is missing. */
  private final Grid data;

  private final Spectrum storage;
  private final Grid inverseWeight;
  private final Grid estimate;
  private final Grid roughness;

  /** Hv, while {@link #isPredicted}. */
  private final Grid predicted;

  private boolean isPredicted;
  private Grid last;
  private Grid next;
  private int steps;

  public RichardsonLucy(Field field, Settings settings, Grid image, Workers workers) {
    this.field = field;
    this.settings = settings;
    Summary values = Summary.of(image, workers);
    this.gaps = Gaps.of(image, values, workers);
    this.unit =
        values.max() > settings.background ? (float) (values.max() - settings.background) : 1;
    this.data = softened(image, workers);
    this.storage = new Spectrum(field.period, field.size[2], workers);
    this.estimate =
        Grid.unset(field.size[0], field.size[1], field.size[2], image.spacing(), workers);
    this.predicted = data.map(value -> Double.isNaN(value) ? 0 : 1, workers);
    this.inverseWeight = estimate.unset(workers);
    field.transfer.correlate(predicted, inverseWeight, storage, workers);
    double unseen = UNSEEN * Math.max(DARK, Summary.of(inverseWeight, workers).max());
    inverseWeight.combine(inverseWeight, (weight, unused) -> STRIDE / (weight + unseen), workers);
    float start = (float) (values.count() == 0 ? 0 : Summary.of(data, workers).mean()) + FAINTEST;
    workers.forEachRow(estimate.rowCount(), r -> Arrays.fill(estimate.row(r), start));
    this.last = estimate.copy();
    this.next = estimate.unset(workers);
    this.roughness = estimate.unset(workers);
  }

  private Grid softened(Grid image, Workers workers) {
    Grid light = image.map(value -> (value - settings.background) / unit, workers);
    Grid soft = Gauss.localMean(light, field.softening, workers);
    Grid.release(light);
    workers.forEachRow(soft.rowCount(), r -> Rows.raise(soft.row(r), 0));
    return soft;
  }

  /** Takes so many steps, and returns the {@link #result}. It can take no further ones. */
  public Grid run(int count, Workers workers) {
    for (int n = 1; n <= count; n++) {
      step(workers);
      workers.progress((double) n / count);
    }
    Grid.release(data, predicted, last, next, roughness, inverseWeight);
    Grid result = result(workers);
    Grid.release(estimate);
    return result;
  }

  /** Images the estimate, which the next step would do first anyway. */
  public void predict(Workers workers) {
    if (!isPredicted) {
      field.transfer.convolve(estimate, predicted, storage, workers);
      isPredicted = true;
    }
  }

  /** Pearson's χ² of the softened image against the estimate's, in no unit. */
  public double misfit(Workers workers) {
    predict(workers);
    return workers.sum(
        data.rowCount(),
        r -> {
          double sum = 0;
          for (int x = 0; x < data.width(); x++) {
            double residual = data.row(r)[x] - predicted.row(r)[x];
            double term = residual * residual / (Math.abs(predicted.row(r)[x]) + DARK);
            sum += Double.isNaN(term) ? 0 : term;
          }
          return sum;
        });
  }

  /** A row of the softened image, in intensities above the background. */
  public void observed(int row, float[] out) {
    System.arraycopy(data.row(row), 0, out, 0, out.length);
    Rows.affine(out, unit, 0);
  }

  /** The same of what was last {@linkplain #predict predicted}. */
  public void expected(int row, float[] out) {
    System.arraycopy(predicted.row(row), 0, out, 0, out.length);
    Rows.affine(out, unit, 0);
  }

  public void step(Workers workers) {
    predict(workers);
    isPredicted = false;
    workers.forEachRow(data.rowCount(), r -> toMisfit(predicted.row(r), data.row(r)));
    field.transfer.correlate(predicted, next, storage, workers);
    boolean smooth = settings.smoothing > FAINTEST;
    int height = estimate.height();
    workers.forEachRange(
        smooth ? estimate.rowCount() : 0,
        (from, to) -> {
          Roughness penalty = new Roughness(settings, estimate, roughness);
          for (int r = from; r < to; r++) {
            penalty.measure(r % height, r / height);
          }
        });
    workers.forEachRange(
        estimate.rowCount(),
        (from, to) -> {
          Roughness penalty = new Roughness(settings, estimate, roughness);
          for (int r = from; r < to; r++) {
            Rows.multiply(next.row(r), inverseWeight.row(r));
            if (smooth) {
              penalty.subtractFrom(next.row(r), r % height, r / height);
            }
            grow(next.row(r), estimate.row(r));
          }
        });
    float momentum = steps / (steps + 3f);
    workers.forEachRow(
        estimate.rowCount(), r -> extrapolate(estimate.row(r), next.row(r), last.row(r), momentum));
    Grid spare = last;
    last = next;
    next = spare;
    steps++;
  }

  /** The estimate at the image's pixels, in intensities, and NaN where those are missing. */
  public Grid result(Workers workers) {
    int[] size = field.image.extents();
    Grid result = Grid.unset(size[0], size[1], size[2], estimate.spacing(), workers);
    workers.forEachRow(
        result.rowCount(),
        r -> {
          float[] row =
              estimate.row(field.image.start(1) + r % size[1], field.image.start(2) + r / size[1]);
          System.arraycopy(row, field.image.start(0), result.row(r), 0, size[0]);
          Rows.affine(result.row(r), unit, (float) settings.background);
        });
    gaps.restore(result);
    return result;
  }

  /** Hv ← f/Hv − 1, and 0 where f is missing. */
  private void toMisfit(float[] model, float[] observed) {
    for (int i = 0; i < model.length; i++) {
      model[i] = (observed[i] - model[i]) / (Math.abs(model[i]) + DARK);
    }
    for (int i = 0; !gaps.isEmpty() && i < model.length; i++) {
      model[i] = Float.isNaN(model[i]) ? 0 : model[i];
    }
  }

  /** change ← v (1 + change), but no less than the least share of v. */
  private static void grow(float[] change, float[] v) {
    for (int i = 0; i < v.length; i++) {
      float excess = change[i] + (1 - LEAST_SHARE);
      change[i] = v[i] * (LEAST_SHARE + 0.5f * (excess + Math.abs(excess)));
    }
  }

  private static void extrapolate(float[] v, float[] u, float[] before, float momentum) {
    float ahead = 1 + momentum - LEAST_SHARE;
    for (int i = 0; i < v.length; i++) {
      v[i] = ahead * u[i] - momentum * before[i];
    }
    for (int i = 0; i < v.length; i++) {
      v[i] = LEAST_SHARE * u[i] + 0.5f * (v[i] + Math.abs(v[i])) + FAINTEST;
    }
  }
}
