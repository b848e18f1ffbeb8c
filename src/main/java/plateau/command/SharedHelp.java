package plateau.command;

/**
 * The descriptions of parameters that several commands declare. SciJava finds a parameter only as a
 * field of the command, so one cannot be shared as an object.
 */
final class SharedHelp {
  static final String THREADS =
      "0 takes ImageJ's setting, or all cores. Results do not depend on it.";
  static final String TYPE =
      "same rounds and clamps to the input's type; float keeps calibrated values.";
  static final String PADDING =
      "The value that fills what was not imaged. Such pixels count as missing data. auto finds it, unless the strength or mu is given.";
  static final String OUTLIERS =
      "remove replaces lone hot and dead pixels by the median of their neighbours. flankless spares those whose neighbours rise with them, as in a sharp spot.";
  static final String MASK = "An image of the same size. Only where it is not 0 is looked at.";
  static final String BLOCK =
      "The edge in pixels of blocks to work in. 0 uses blocks only if memory is short.";
  static final String ROUGHNESS =
      "For texture: the noise's σ on bare ground. auto finds one for all frames. For a field that is fully covered, give what was recorded for one that is not.";
  static final String TRACK =
      "Gives an object the same number in every frame, also after one or two in which it was lost. Divisions are not recorded.";
  static final String TRACKED = "tracked by optimal assignment (Jonker and Volgenant, 1987)";
  static final String ITERATIONS = "Reaching it before the tolerance gives a warning.";
  static final String SIGMA = "The typical standard deviation of the noise, in intensity units.";
  static final String GAIN = "For Poisson noise: the intensity that one photon adds.";
  static final String OFFSET = "For Poisson noise: the intensity without light.";
  static final String READ_NOISE = "For Poisson noise: the standard deviation without light.";
  static final String EPSILON = "Rounds off the absolute value near zero, in intensity units.";
  static final String LARGEST_CHANGE =
      "Stops when the largest change in one iteration, over the largest absolute input value, is below this. 0 runs exactly the iteration limit.";
  static final String CONVERGENCE =
      "Energy and change for each iteration: a plot, or a table when headless.";

  private SharedHelp() {}
}
