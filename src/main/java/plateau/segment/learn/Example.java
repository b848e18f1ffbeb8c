package plateau.segment.learn;

import plateau.grid.Piece;
import plateau.segment.Labels;
import plateau.segment.Scene;

/** A plane or volume with the user's marks. */
public final class Example {
  /** What of it counts. */
  final Scene scene;

  /** All of it. */
  final Piece piece;

  /** In the scene, where that has pixels: strokes, or numbered objects. */
  public final Labels marks;

  final Camera camera;

  /** Of its pixels beside those of the classifier; see {@link Camera#zoomOf}. */
  final double zoom;

  public Example(Scene scene, Piece piece, Labels marks, Camera camera, double zoom) {
    this.scene = scene;
    this.piece = piece;
    this.marks = marks;
    this.camera = camera;
    this.zoom = zoom;
  }
}
