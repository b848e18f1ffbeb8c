package plateau.pipeline.guided;

import plateau.grid.Allocator;
import plateau.grid.Piece;
import plateau.grid.Workers;
import plateau.pipeline.Findings;
import plateau.segment.Partition;
import plateau.segment.Scene;
import plateau.segment.Segmenter;
import plateau.segment.learn.Camera;
import plateau.segment.learn.Classifier;

/** A classifier that has been matched to the image of a run of Chan-Vese Segment. */
public final class Classifying {
  private final Classifier classifier;
  private final Camera camera;
  private final double zoom;

  /** Refuses an image that the classifier cannot read, and tells the findings of any doubt. */
  public Classifying(Classifier classifier, Camera image, boolean split, Findings findings) {
    this.classifier = classifier;
    this.camera = classifier.camera().matching(image, classifier.name());
    this.zoom = classifier.camera().zoomOf(camera, classifier.name(), findings::warn);
    findings.put("classifier", classifier.checksum());
    if (zoom != 1) {
      findings.put("zoom", zoom);
    }
    if (classifier.knowsTouchingObjects() && !split) {
      findings.warn(
          classifier.name()
              + " was taught the borders between objects, but those that touch count as one here. Give split to part them.");
    }
  }

  /** Text that is equal if the same pixels are classified alike. */
  @Override
  public String toString() {
    return classifier.checksum() + " " + zoom;
  }

  /** From 0. */
  public int[] channels() {
    return camera.used();
  }

  /** The scene is a part of the piece, and {@code place} holds what is said of each pixel. */
  public Partition segment(
      Scene scene, Piece piece, double sensitivity, Allocator place, Workers workers) {
    return Segmenter.byClassifier(
        classifier.judge(scene, piece, camera, zoom, place, workers), sensitivity);
  }
}
