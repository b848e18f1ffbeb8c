package plateau.pipeline;

import plateau.option.Option;

/** What a denoising is asked for, whatever its method. */
public final class DenoisingOptions {
  /** A number or "auto", or one of them for each group of channels. */
  public String strength = Option.AUTO;

  /** Multiplies an automatic strength. */
  public double factor = 1;

  /** Whether all channels are one group. */
  public boolean coupled;

  /** Whether the result has the input's pixel type, or floats. */
  public boolean sameType = true;

  public boolean residual;
  public boolean edges;
  public boolean series;

  /** Stops once the choices are made, so that a dialog can show them. */
  public boolean planOnly;

  /** The edge of blocks in pixels; 0 for blocks only if memory is short. */
  public int block;

  /** The blocks' halo in pixel widths, in the form of {@link #strength}. */
  public String halo = Option.AUTO;
}
