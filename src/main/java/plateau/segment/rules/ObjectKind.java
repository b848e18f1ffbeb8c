package plateau.segment.rules;

/**
 * What the objects are like, which decides how they are smoothed and split. The weights are those
 * of {@link Lobes}.
 */
public enum ObjectKind {
  /** Rounded, and brighter or darker throughout: fluorescent nuclei and cells. */
  BODIES(1.6, 2, 0.5, 0.4, 0.17, 0.11),

  /** Spots and rods, which have no necks, so that only a dip in brightness parts them. */
  BLOBS(0.5, 0.5, 5, 0, 1, 0.25),

  /** Stained nuclei, whose brightness varies more within one than between two. */
  STAINED(0.5, 0, 0, 0.4, 0.4, 0.12);

  /** The automatic strength of the length term, in σ of noise. */
  public final double strength;

  /** The power of the brightness in the relief that is flooded. */
  final double lightPower;

  final double dipWeight;
  final double sizeWeight;

  /** Lobes that are less distinct than this are one object. */
  final double distinct;

  /** Below this share of the usual object's size, a speck is no object. */
  public final double speck;

  ObjectKind(
      double strength,
      double lightPower,
      double dipWeight,
      double sizeWeight,
      double distinct,
      double speck) {
    this.strength = strength;
    this.lightPower = lightPower;
    this.dipWeight = dipWeight;
    this.sizeWeight = sizeWeight;
    this.distinct = distinct;
    this.speck = speck;
  }
}
