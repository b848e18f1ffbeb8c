package plateau.segment.evidence;

/** What is looked for, and in what noise. */
final class Search {
  final ObjectKind kind;
  final Noise noise;
  final double sensitivity;

  /** The usual object's, in pixel widths; NaN if it is not known. */
  final double radius;

  Search(ObjectKind kind, Noise noise, double sensitivity, double radius) {
    this.kind = kind;
    this.noise = noise;
    this.sensitivity = sensitivity;
    this.radius = radius;
  }

  /** The blur that suits the kind and the radius, whatever the noise. */
  double blur() {
    return kind.blur * radius;
  }

  Search withRadius(double usual) {
    return new Search(kind, noise, sensitivity, usual);
  }
}
