package plateau.segment.evidence;

/**
 * All in which kinds of object differ. A field's own value is that for bodies. Each number was
 * fitted to the tuning images of its kind and to crops, enlargements and noisier copies of those,
 * and for bodies and spots to generated fields too.
 */
public final class ObjectKind {
  /** Rounded, and brighter or darker throughout: fluorescent nuclei and cells. */
  public static final ObjectKind BODIES = new ObjectKind();

  /** Nuclei in transmitted light, which lie in tissue that is stained too. */
  public static final ObjectKind STAINED = stained();

  /** As small as the optics allow, and often on the glow of their cell. */
  public static final ObjectKind SPOTS = spots();

  /** Thin, and packed side by side: bacteria. */
  public static final ObjectKind RODS = rods();

  /** Whether it has a flat top and is several pixels wide. Texture on an object has not. */
  public boolean resolved = true;

  /**
   * Whether objects lie on a ground that has no structure of its own. Then whatever is faint but
   * well formed is an object: dim ones have an equal say in what is usual, those that lean on
   * bright ones get a second look, and specks are kept unless objects are split.
   */
  public boolean onPlainGround = true;

  /** Whether it is seen through a filter that takes the background out. */
  public boolean bandPassed;

  /** The blur at which it is looked for, in radii. */
  double blur = 0.14;

  /** The highest radius of a seed, in usual ones. */
  double widest = Double.POSITIVE_INFINITY;

  /** The power of its height above the whole image's ground, in its score and its merit. */
  double densityPower;

  /** Below this share of the usual merit, a region is debris. */
  double debris = 0.075;

  /** The power of the noise at a region's own level, by which its merit is divided. */
  double noisePower;

  /** The share of its mean height at which an object is cut. */
  double height = 0.55;

  /** The height at which objects are cut far from any seed, as a share of the usual contrast. */
  double unseeded = 0.29;

  /** The power of its edge in its score. */
  double edgePower = 0.5;

  /** The power of the brightness in the relief that is flooded to split them. */
  public double lightPower = 0.5;

  /** What a dark neck adds to how distinct two lobes are. */
  public double dipWeight = 0.35;

  /** What a large union adds to that. */
  public double sizeWeight = 0.4;

  /** Lobes that are less distinct than this are one object. */
  public double distinct = 0.16;

  /** Below this share of the usual object's size, a speck is no object. */
  public double speck = 0.025;

  private ObjectKind() {}

  private static ObjectKind onStructuredGround() {
    ObjectKind kind = new ObjectKind();
    kind.onPlainGround = false;
    kind.unseeded = 1;
    kind.edgePower = 1;
    return kind;
  }

  private static ObjectKind stained() {
    ObjectKind kind = onStructuredGround();
    kind.blur = 0.11;
    kind.densityPower = 0.6;
    kind.height = 0.59;
    kind.lightPower = 0;
    kind.distinct = 0.27;
    return kind;
  }

  private static ObjectKind blobs() {
    ObjectKind kind = onStructuredGround();
    kind.resolved = false;
    kind.debris = 0.45;
    return kind;
  }

  private static ObjectKind spots() {
    ObjectKind kind = blobs();
    kind.blur = 0.5;
    kind.widest = 3;
    kind.noisePower = 1.5;
    // The blur lowers a spot so much that this is about half of its peak.
    kind.height = 1.4;
    return kind;
  }

  private static ObjectKind rods() {
    ObjectKind kind = blobs();
    kind.bandPassed = true;
    // An edge is where the filter gives 0, and only a dip in brightness parts two rods.
    kind.height = 0;
    kind.blur = 0.25;
    kind.dipWeight = 10;
    kind.sizeWeight = 0;
    kind.distinct = 0.9;
    kind.speck = 0.45;
    return kind;
  }
}
