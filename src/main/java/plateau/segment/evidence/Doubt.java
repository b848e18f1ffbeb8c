package plateau.segment.evidence;

import java.util.List;
import java.util.stream.Collectors;

/** A reason to distrust a result, and how strong it is. */
public final class Doubt {
  /** From this degree on, the user is warned. */
  public static final double WARNED = 0.5;

  /** From 0 to 1. */
  public final double degree;

  /** What is wrong, and the option to try. */
  public final String warning;

  /** The degree is {@link #WARNED} where a measure reaches its limit. */
  public Doubt(double measure, double limit, String warning) {
    this.degree = measure > 0 ? Ramp.above(measure / limit) : 0;
    this.warning = warning;
  }

  private Doubt(double degree, String warning) {
    this.degree = degree;
    this.warning = warning;
  }

  /** The same, for a warning that goes on from its subject. */
  public Doubt about(String subject) {
    return new Doubt(degree, subject + " " + warning);
  }

  /** NaN if there are none, as nothing was checked. */
  public static double highest(List<Doubt> doubts) {
    return doubts.stream().mapToDouble(one -> one.degree).max().orElse(Double.NaN);
  }

  /** Of those that are strong enough to warn of. */
  public static List<String> warnings(List<Doubt> doubts) {
    return doubts.stream()
        .filter(one -> one.degree >= WARNED)
        .map(one -> one.warning)
        .collect(Collectors.toList());
  }

  public static Doubt certain(String warning) {
    return new Doubt(1, 0, warning);
  }
}
