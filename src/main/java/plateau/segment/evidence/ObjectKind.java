package plateau.segment.evidence;

/**
 * The numbers in which kinds of object differ. A field's own value is that for bodies. Fitted: all
 * of them, to the tuning images of their kind and to crops, enlargements and noisier copies of
 * those, and for bodies and spots to generated fields too.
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

  /** The blur at which they are looked for, in radii. */
  double blur = 0.2;

  /** The powers of a region's radius and of its edge in its score. */
  double sizePower = 1.5;

  double edgePower = 0.5;

  /** The power in its form of how near it is to an ellipse. */
  double roundnessPower = 15;

  /** The power of its height above the whole image's ground, in its score and its merit. */
  double densityPower;

  /** Whether it has a flat top and is several pixels wide. Texture on an object has not. */
  boolean resolved = true;

  /** Below this share of the usual merit, a region is debris. */
  double debris = 0.07;

  /** The power of the noise at a region's own level, by which its merit is divided. */
  double noisePower = 0.75;

  /** The power of its strength by which a seed counts less in saying what is usual. */
  double evenness = 0.85;

  /** The share of its mean height at which an object is cut. */
  double height = 0.51;

  /** The height at which objects are cut far from any seed, as a share of the usual contrast. */
  double unseeded = 0.23;

  /** The strength of the length term, in σ of noise. */
  double smoothing = 1.2;

  /** The power of the brightness in the relief that is flooded to split them. */
  public double lightPower = 0.9;

  /** What a dark neck and a large union add to how distinct two lobes are. */
  public double dipWeight = 0.35;

  public double sizeWeight = 0.6;

  /** Lobes that are less distinct than this are one object. */
  public double distinct = 0.17;

  /** Below this share of the usual object's size, a speck is no object. */
  public double speck = 0.03;

  private ObjectKind() {}

  private static ObjectKind stained() {
    ObjectKind kind = new ObjectKind();
    kind.blur = 0.065;
    kind.sizePower = 0.85;
    kind.edgePower = 1;
    kind.roundnessPower = 12;
    kind.evenness = 0;
    kind.densityPower = 0.6;
    kind.debris = 0.09;
    kind.height = 0.55;
    kind.unseeded = 1.1;
    kind.smoothing = 0.6;
    kind.lightPower = 0.18;
    kind.sizeWeight = 0.44;
    kind.distinct = 0.3;
    kind.speck = 0.05;
    return kind;
  }

  /** Spots and rods have no necks, so only a dip in brightness parts them. */
  private static ObjectKind blobs() {
    ObjectKind kind = new ObjectKind();
    kind.resolved = false;
    kind.evenness = 0;
    kind.roundnessPower = 1.5;
    kind.blur = 0.47;
    kind.smoothing = 0.13;
    kind.lightPower = 0.5;
    kind.dipWeight = 10;
    kind.sizeWeight = 0;
    kind.distinct = 0.6;
    return kind;
  }

  private static ObjectKind spots() {
    ObjectKind kind = blobs();
    kind.edgePower = 0.75;
    kind.debris = 0.45;
    kind.noisePower = 1.5;
    // The blur lowers a spot so much that this is about half of its peak.
    kind.height = 1.4;
    kind.unseeded = 1.8;
    kind.speck = 0.05;
    return kind;
  }

  private static ObjectKind rods() {
    ObjectKind kind = blobs();
    kind.debris = 0.4;
    kind.height = 0.05;
    kind.lightPower = 2;
    kind.unseeded = 0.4;
    kind.speck = 0.45;
    kind.blur = 0.32;
    kind.distinct = 0.9;
    return kind;
  }
}
