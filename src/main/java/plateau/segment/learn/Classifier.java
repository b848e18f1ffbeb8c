package plateau.segment.learn;

import plateau.grid.Allocator;
import plateau.grid.Piece;
import plateau.grid.Workers;
import plateau.segment.Scene;

/** All that was learnt. {@link ClassifierFormat} writes and reads it. */
public final class Classifier {
  Camera camera;

  /** Of the {@link Features}, in pixel widths. */
  double[] scales;

  Network network;

  /** By class: how much of its probability counts for an object, and for the relief. */
  float[] objectShares;

  float[] heights;
  Rule rule = new Rule();

  /** Whether it was taught objects that touch. */
  boolean touching;

  /** For each example, its {@link Looks#moments}. */
  float[][][] looks = new float[0][][];

  /** These two are known once it has been read. */
  String checksum;

  String name;

  Classifier() {}

  /** What messages call it. */
  public String name() {
    return name;
  }

  /** Sixteen hexadecimal digits that stand for all of it. */
  public String checksum() {
    return checksum;
  }

  public Camera camera() {
    return camera;
  }

  public boolean knowsTouchingObjects() {
    return touching;
  }

  /**
   * Classifies a scene, which is part of a piece of its image. {@code camera} is the image's, from
   * {@link Camera#matching}, and {@code place} holds the verdict.
   */
  public Verdict judge(
      Scene scene, Piece piece, Camera camera, double zoom, Allocator place, Workers workers) {
    Sight sight = new Sight(scene.image, camera.used(), piece, scales, zoom, workers);
    return new Verdict(this, sight, scene, place, workers);
  }
}
