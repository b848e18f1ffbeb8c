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

  /** "same", "float", or "auto" for the input's type unless rounding to it would move the mean. */
  public String type = Option.AUTO;

  /** Whether the result may leave the input's range, so that "auto" is float where it does. */
  public boolean sharpens;

  /** Null for a method that takes the image as it is. */
  public Defects defects;

  /** Whether neighbouring frames help each other. */
  public boolean joint;

  public boolean residual;
  public boolean noiseMap;
  public boolean edges;
  public boolean series;

  /** Stops once the choices are made, so that a dialog can show them. */
  public boolean planOnly;

  /** The edge of blocks in pixels; 0 for blocks only if memory is short. */
  public int block;

  /** The blocks' halo in pixel widths, in the form of {@link #strength}. */
  public String halo = Option.AUTO;

  /** Whether any strength is left to be chosen. */
  public boolean isAutomatic() {
    return strength.contains(Option.AUTO);
  }
}
