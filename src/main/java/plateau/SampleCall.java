package plateau;

import plateau.command.PlateauSample;

/** A call of Plateau Sample; see {@link Plateau#sample}. */
public final class SampleCall extends Call<SampleCall> {
  SampleCall() {}

  /** What is drawn. */
  public SampleCall phantom(Phantom choice) {
    return set("phantom", choice);
  }

  /** The width and height in pixels. */
  public SampleCall size(int value) {
    return set("size", value);
  }

  /** More than 1 gives a volume. */
  public SampleCall slices(int value) {
    return set("slices", value);
  }

  /** The same seed gives the same pixels. */
  public SampleCall seed(int value) {
    return set("seed", value);
  }

  /**
   * Runs the command.
   *
   * @throws PlateauException if it cannot be run
   */
  public Sample run() {
    return new Sample(execute(new PlateauSample()));
  }

  /** Nuclei with photon noise, or a shaded head with Rician noise. */
  public enum Phantom {
    NUCLEI,
    TISSUE
  }
}
