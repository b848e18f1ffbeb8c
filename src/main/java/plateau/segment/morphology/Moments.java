package plateau.segment.morphology;

/** The size and second moments of a set of pixels. */
public final class Moments {
  private double count;
  private double x;
  private double y;
  private double z;
  private double xx;
  private double yy;
  private double zz;
  private double xy;
  private double xz;
  private double yz;

  public void add(double atX, double atY, double atZ) {
    count++;
    x += atX;
    y += atY;
    z += atZ;
    xx += atX * atX;
    yy += atY * atY;
    zz += atZ * atZ;
    xy += atX * atY;
    xz += atX * atZ;
    yz += atY * atZ;
  }

  public void add(Moments other) {
    count += other.count;
    x += other.x;
    y += other.y;
    z += other.z;
    xx += other.xx;
    yy += other.yy;
    zz += other.zz;
    xy += other.xy;
    xz += other.xz;
    yz += other.yz;
  }

  public double count() {
    return count;
  }

  /**
   * Its size over that of the ellipse or ellipsoid with the same moments: at most 1, whatever the
   * spacing.
   */
  public double roundness(int dimensions) {
    // A pixel is a square, with a variance of its own.
    double a = covariance(xx, x, x) + 1 / 12.0;
    double b = covariance(yy, y, y) + 1 / 12.0;
    double c = covariance(zz, z, z) + 1 / 12.0;
    double ab = covariance(xy, x, y);
    double ac = covariance(xz, x, z);
    double bc = covariance(yz, y, z);
    if (dimensions == 2) {
      return count / (4 * Math.PI * Math.sqrt(a * b - ab * ab));
    }
    double determinant = a * b * c + 2 * ab * ac * bc - a * bc * bc - b * ac * ac - c * ab * ab;
    return count / (4 * Math.PI / 3 * Math.sqrt(125 * determinant));
  }

  /** The length over the width of its outline in the plane. */
  public double elongation() {
    double a = covariance(xx, x, x) + 1 / 12.0;
    double b = covariance(yy, y, y) + 1 / 12.0;
    double difference = Math.hypot(a - b, 2 * covariance(xy, x, y));
    return Math.sqrt((a + b + difference) / (a + b - difference));
  }

  private double covariance(double products, double first, double second) {
    return (products - first * second / count) / count;
  }
}
