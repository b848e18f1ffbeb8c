package plateau.pipeline;

import java.util.Arrays;
import plateau.denoise.Blur;
import plateau.denoise.psf.MeasuredPsf;
import plateau.grid.Gauss;
import plateau.grid.Grid;
import plateau.grid.Hyperstack;
import plateau.grid.InputException;
import plateau.grid.Summary;
import plateau.grid.Tiles;
import plateau.grid.Workers;
import plateau.noise.NoiseEstimate;
import plateau.option.Option;

/** The options of TV Deblur that describe the blur and the result's sign. */
public final class BlurOptions {
  /** Null for a Gaussian. */
  public Hyperstack psf;

  /** The Gaussian's σ in pixel widths. */
  public double sigma;

  /** A number or "auto", or one of them for each channel. */
  public String background = Option.AUTO;

  public boolean findCentre = true;

  /** "auto", "allow" or "forbid", or one of them for each channel. */
  public String negative = Option.AUTO;

  Blur blur(ChannelGroup group, Workers workers) {
    if (psf == null) {
      return Blur.gaussian(sigma);
    }
    if (psf.extent(2) > 1 && group.image.pieces().get(0).dimensions() == 2) {
      throw new InputException(
          "The PSF has slices, and the image is deblurred as planes. Use one slice of the PSF.");
    }
    if (psf.frames() > 1 || (psf.channels() > 1 && psf.channels() != group.image.channels())) {
      throw new InputException(
          "The PSF must have one frame, and one channel or as many as the image.");
    }
    Grid measured =
        psf.read(psf.channels() > 1 ? group.channels[0] : 0, psf.pieces().get(0), workers);
    return Blur.of(
        MeasuredPsf.kernel(
            measured, group.number("psfbackground", background), findCentre, group.findings::warn));
  }

  /**
   * Whether the result may go below zero. Noise around zero is gone after a blur; a signal is not.
   */
  boolean isSigned(ChannelGroup group, Workers workers) {
    String given = group.text("negative", negative);
    boolean signed = given.equals("allow");
    if (given.equals(Option.AUTO)) {
      Grid[] tiles = Tiles.read(group.image, group.channels, workers)[0];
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
