package plateau.pipeline.deblur;

import java.util.Arrays;
import plateau.denoise.Model;
import plateau.denoise.Request;
import plateau.denoise.auto.LucyAdvisor;
import plateau.denoise.auto.NoiseModel;
import plateau.denoise.auto.StepSearch;
import plateau.denoise.lucy.Field;
import plateau.denoise.lucy.RichardsonLucy;
import plateau.denoise.lucy.Settings;
import plateau.grid.Grid;
import plateau.grid.Piece;
import plateau.grid.Summary;
import plateau.grid.Workers;
import plateau.noise.NoiseKind;
import plateau.option.Numbers;
import plateau.option.Option;
import plateau.pipeline.ChannelGroup;
import plateau.pipeline.Denoiser;
import plateau.pipeline.Findings;

/** {@link RichardsonLucy}, with one number of steps for all blocks and frames of a channel. */
final class Iteration implements Denoiser {
  /**
   * The most steps that are chosen. Chosen: a time budget. Bright wide-field images reach it, and a
   * real one was no better for more.
   */
  private static final int MOST_STEPS = 100;

  /**
   * In pixels and in slices. Chosen: costs a third more in blocks of a gigabyte, and shows no seam.
   */
  private static final int[] HALO = {32, 32, 16};

  /** Chosen: beyond a small PSF, the halo has so many pixels for the steps to spread. */
  private static final int SPREAD = 6;

  private final Findings findings;
  private final Grid psf;
  private final Settings settings;
  private final int steps;
  private final double strength;
  private final double factor;

  /** The search's result, if its sample was all of the image; else null. */
  private Grid ready;

  /** That of the last size; null before the first. */
  private Field field;

  /** The PSF is used at its own scale. */
  Iteration(ChannelGroup group, Grid psf, LucyAdvisor advisor, Wishes wishes, Workers workers) {
    Request request = wishes.request;
    this.findings = group.findings;
    this.psf = psf;
    this.factor = request.factor;
    boolean secondOrder = request.model != Model.TV;
    double background = advisor.background();
    Settings plain =
        new Settings(
            background,
            Double.isNaN(wishes.smoothing)
                ? advisor.smoothing(psf, background, secondOrder)
                : wishes.smoothing,
            secondOrder);
    int count = (int) wishes.steps;
    if (Double.isNaN(wishes.steps)) {
      StepSearch search =
          new StepSearch(
              fieldFor(advisor.sample, workers),
              plain,
              advisor.sample,
              advisor.perturbed(),
              Math.min(wishes.limit, MOST_STEPS),
              workers);
      count = search.steps;
      boolean all = advisor.box.size() * group.image.channels() == group.image.image().size();
      this.ready = all && request.factor == 1 ? search.result : null;
    }
    this.settings = smoother(plain, request.factor);
    this.steps = Math.min(Math.max(count, wishes.limit), fewer(count, request.factor));
    double weight = settings.smoothing * advisor.brightness(background);
    this.strength = NoiseModel.round(weight, weight);
    announce();
    if (Summary.of(advisor.sample, workers).mean() < background && !Double.isNaN(request.offset)) {
      findings.warn(
          "Much of the image is darker than the offset, and is erased. Give the intensity without light as offset, or leave it out.");
    }
  }

  private static Settings smoother(Settings settings, double factor) {
    double smoothing = factor * settings.smoothing;
    return factor == 1 ? settings : settings.withSmoothing(NoiseModel.round(smoothing, smoothing));
  }

  /** Stopping after n accelerated steps smooths in proportion to 1/n². */
  private static int fewer(int steps, double factor) {
    return factor == 0 ? 0 : (int) Math.ceil(steps / Math.sqrt(factor));
  }

  private void announce() {
    findings.record("strength", Option.AUTO);
    findings.measure("strength", strength);
    findings.choose("model", settings.secondOrder ? Model.HESSIAN : Model.TV);
    findings.choose("noise", NoiseKind.POISSON); // The likelihood of the steps.
    findings.choose("offset", settings.background);
    Arrays.asList("sigma", "gain", "readnoise").forEach(key -> findings.choose(key, Option.AUTO));
    findings.choose("steps", steps);
    findings.choose("smoothing", settings.smoothing);
  }

  private Field fieldFor(Grid image, Workers workers) {
    int[] size = image.box().extents();
    if (field == null || !field.isFor(size)) {
      field = null; // Makes room for the next.
      field = new Field(psf, size, workers);
    }
    return field;
  }

  /** That of a minimiser which smooths about as much, where the image has its usual brightness. */
  @Override
  public double strength() {
    return strength;
  }

  /** It takes no step only if the user says so, which needs no warning. */
  @Override
  public boolean isIdle() {
    return false;
  }

  @Override
  public String optionFor(double multiple) {
    return "factor=" + Numbers.rounded(multiple * factor, 4);
  }

  @Override
  public double bytes(Piece box) {
    return Float.BYTES * Field.floats(psf, box.extents());
  }

  @Override
  public int[] halo() {
    int[] halo = new int[3];
    Arrays.setAll(halo, axis -> Math.min(HALO[axis], psf.extent(axis) / 2 + SPREAD));
    return halo;
  }

  @Override
  public boolean outreachesHalo() {
    return psf.width() / 2 > HALO[0];
  }

  @Override
  public Grid[] solve(Grid[] f, Piece box, Workers workers) {
    Grid result =
        ready != null && ready.size() == f[0].size() ? ready : run(f[0], settings, steps, workers);
    ready = null;
    findings.solved(steps, true);
    return new Grid[] {result};
  }

  @Override
  public void finish() {
    field = null;
  }

  @Override
  public Grid trial(Grid[] f, Piece box, double other, Workers workers) {
    double multiple = strength > 0 ? other / strength : 0;
    return run(f[0], smoother(settings, multiple), fewer(steps, multiple), workers);
  }

  private Grid run(Grid image, Settings how, int count, Workers workers) {
    return count == 0 || Summary.of(image, workers).count() == 0
        ? image.copy()
        : new RichardsonLucy(fieldFor(image, workers), how, image, workers).run(count, workers);
  }

  /** What the user has fixed. */
  static final class Wishes {
    final Request request;

    /** Each is NaN for "auto". */
    final double steps;

    final double smoothing;

    /** Of the steps that are chosen. */
    final int limit;

    Wishes(Request request, double steps, double smoothing, int limit) {
      this.request = request;
      this.steps = steps;
      this.smoothing = smoothing;
      this.limit = limit;
    }
  }
}
