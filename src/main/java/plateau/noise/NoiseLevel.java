package plateau.noise;

import java.io.Serializable;

/** How noise grows with brightness: variance = read noise² + gain × max(0, mean − offset). */
public final class NoiseLevel implements Serializable {
  private static final long serialVersionUID = 1L;

  private final double readNoise;
  private final double gain;
  private final double offset;

  public NoiseLevel(double readNoise, double gain, double offset) {
    this.readNoise = readNoise;
    this.gain = gain;
    this.offset = offset;
  }

  public static NoiseLevel constant(double sigma) {
    return new NoiseLevel(sigma, 0, 0);
  }

  public double readNoise() {
    return readNoise;
  }

  public double gain() {
    return gain;
  }

  public double offset() {
    return offset;
  }

  public double varianceAt(double mean) {
    return readNoise * readNoise + (mean > offset ? gain * (mean - offset) : 0);
  }

  public double sigmaAt(double mean) {
    return Math.sqrt(varianceAt(mean));
  }
}
