package plateau.pipeline.deblur;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import plateau.denoise.Request;
import plateau.denoise.Stop;
import plateau.denoise.auto.LucyAdvisor;
import plateau.denoise.psf.Kernels;
import plateau.grid.Gauss;
import plateau.grid.Grid;
import plateau.grid.Hyperstack;
import plateau.grid.Piece;
import plateau.grid.Summary;
import plateau.grid.Tiles;
import plateau.grid.Workers;
import plateau.noise.NoiseEstimate;
import plateau.optics.Optics;
import plateau.option.Option;
import plateau.pipeline.ChannelGroup;
import plateau.pipeline.Denoiser;
import plateau.pipeline.NoiseOptions;

/**
 * Gives each channel its PSF and its method. A given strength always has its {@link Minimiser}.
 * Without one, a microscope's images take the {@link Iteration}.
 */
public final class DeblurPlanner implements Denoiser.Planner {
  private static final String INWARDS = "in";

  public final BlurOptions blur = new BlurOptions();
  public final MicroscopeOptions microscope = new MicroscopeOptions();
  public NoiseOptions noise;
  public Stop stop;

  /** Each is "auto" or a value, or one of them for each channel. */
  public String negative = Option.AUTO;

  public String steps = Option.AUTO;
  public String smoothing = Option.AUTO;

  /** "auto", "in" or "out". */
  public String direction = Option.AUTO;

  /** Whether the options say nothing about the blur. */
  public boolean blurIsDefault;

  /** Those of the channels so far, each with a sum of 1. */
  private final List<Grid> kernels = new ArrayList<>();

  @Override
  public Denoiser plan(ChannelGroup group, Workers workers) {
    Optics optics = microscope.of(group);
    Grid psf = Kernels.normalised(blur.kernel(group, optics, workers));
    Request request = noise.request(group);
    request.signed = isSigned(group, workers);
    Iteration.Wishes wishes =
        new Iteration.Wishes(
            request,
            group.number("steps", steps),
            group.number("smoothing", smoothing),
            stop.iterations());
    boolean iterate =
        takesSteps(group, wishes, optics != null || (blur.psf != null && psf.depth() > 1));
    boolean lopsided = optics != null && optics.isAberrated() && psf.depth() > 1;
    LucyAdvisor advisor =
        iterate || lopsided
            ? new LucyAdvisor(request, group.image, group.channel(), workers)
            : null;
    String way = lopsided ? direction(group, psf, advisor) : Option.AUTO;
    group.findings.record("direction", way);
    psf = way.equals(INWARDS) ? Kernels.reversed(psf) : psf;
    kernels.add(psf);
    if (iterate) {
      return new Iteration(group, keepingLight(psf), advisor, wishes, workers);
    }
    double sigma = optics == null && blur.psf == null ? blur.sigma : Double.NaN;
    return new Minimiser(group, psf, sigma, request, stop, workers);
  }

  private boolean takesSteps(ChannelGroup group, Iteration.Wishes wishes, boolean ofMicroscope) {
    boolean automatic = Double.isNaN(wishes.request.strength);
    boolean asked = !Double.isNaN(wishes.steps) || !Double.isNaN(wishes.smoothing);
    if (asked && !automatic) {
      group.findings.warn(
          "steps and smoothing apply to strength=auto only, so they were not used.");
    }
    if (blurIsDefault && automatic && microscope.isStated(group)) {
      group.findings.warn(
          "A Gaussian blur of 1 pixel was assumed, but the file states the microscope's settings. Give microscope=auto to use them.");
    }
    return automatic && (asked || ofMicroscope);
  }

  private String direction(ChannelGroup group, Grid outwards, LucyAdvisor advisor) {
    String given = group.text("direction", direction);
    if (!given.equals(Option.AUTO)) {
      return given;
    }
    Boolean reversed = advisor.fitsReversed(outwards);
    if (reversed == null) {
      group.findings.warn(
          "The image does not show which way its slices run, and they are taken to end at the cover glass. Give direction=in if they start there, or direction=out.");
    }
    return Boolean.TRUE.equals(reversed) ? INWARDS : "out";
  }

  /**
   * Each plane of a wide-field PSF has as much light as the focus, so its sum is arbitrary. This
   * scale leaves an object in the middle of the stack the light that the stack has of it.
   */
  private Grid keepingLight(Grid psf) {
    int[] size = psf.box().extents();
    size[2] = Math.min(size[2], blur.whole[2]);
    double share = Kernels.sum(Kernels.resized(psf, size));
    return share > 0 ? Kernels.divided(psf, share) : psf;
  }

  /** The kernels that were planned, as the channels of an image with the axes of another. */
  public Hyperstack psfImage(Hyperstack like) {
    int[] size = new int[3];
    Arrays.setAll(size, axis -> kernels.stream().mapToInt(k -> k.extent(axis)).max().getAsInt());
    Hyperstack image = like.floats(size, kernels.size());
    Piece all = new Piece(new int[3], size, 0);
    for (int c = 0; c < kernels.size(); c++) {
      image.write(Kernels.resized(kernels.get(c), size), c, all, Workers.SERIAL);
    }
    return image;
  }

  /**
   * Whether the result may go below zero. Noise around zero is gone after a blur; a signal is not.
   */
  private boolean isSigned(ChannelGroup group, Workers workers) {
    String given = group.text("negative", negative);
    boolean signed = given.equals("allow");
    if (given.equals(Option.AUTO)) {
      Grid[] tiles = Tiles.read(group.image, new int[] {group.channel()}, workers)[0];
      if (Summary.of(tiles, workers).min() < 0) {
        Summary smooth =
            Summary.of(
                Arrays.stream(tiles)
                    .map(tile -> Gauss.localMean(tile, 2, workers))
                    .toArray(Grid[]::new),
                workers);
        signed =
            smooth.min()
                < -Math.max(
                    2 * NoiseEstimate.roughSigmas(tiles)[0],
                    0.01 * ((double) smooth.max() - smooth.min()));
      }
      if (signed) {
        group.findings.warn(
            "The image has areas below zero, so the result may have them too. Give negative=forbid if it cannot.");
      }
    }
    group.findings.record("negative", signed ? "allow" : given);
    return signed;
  }
}
