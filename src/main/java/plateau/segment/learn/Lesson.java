package plateau.segment.learn;

/**
 * The two ways to teach, each with its classes and its training. Strokes show little of an image,
 * so they are trained more loosely. Fitted: all numbers, to the tuning images of the labelled sets.
 */
public final class Lesson {
  /** The values of strokes. */
  public static final int BACKGROUND = 1;

  public static final int OBJECT = 2;
  public static final int BORDER = 3;

  /** By zone, less 1: the class that it teaches. The first class is the background. */
  int[] classOfZone;

  /** By class: how much of its probability counts for an object, and for the relief. */
  float[] objectShares;

  float[] heights;
  int steps;

  /** The weight of the weights' squares. */
  double decay;

  /** The σ of the noise that is added to the standardised features. */
  float noise;

  /** The σ of the logarithm of the contrast, and that of the brightness in units of contrast. */
  double contrastJitter;

  float levelJitter;

  private Lesson() {}

  /** The marks are strokes, and each value is a zone and a class. */
  public static Lesson ofStrokes() {
    Lesson lesson = new Lesson();
    lesson.classOfZone = new int[] {0, 1, 2};
    lesson.objectShares = new float[] {0, 1, 0.5f};
    lesson.heights = new float[] {0, 1, 0};
    lesson.steps = 300;
    lesson.decay = 0.01;
    lesson.noise = 0.7f;
    lesson.contrastJitter = 0.4;
    lesson.levelJitter = 0.05f;
    return lesson;
  }

  /** The marks are objects. Their {@link Zones} teach background, core, edge and rim. */
  public static Lesson ofLabels() {
    Lesson lesson = new Lesson();
    lesson.classOfZone = new int[] {0, 1, 2, 3, 0};
    lesson.objectShares = new float[] {0, 1, 1, 1};
    lesson.heights = new float[] {0, 1, 0, 0.6f};
    lesson.steps = 1000;
    lesson.decay = 0.002;
    lesson.noise = 0.1f;
    lesson.contrastJitter = 0.2;
    lesson.levelJitter = 0.03f;
    return lesson;
  }

  boolean isOfLabels() {
    return classOfZone.length == Zones.NEAR;
  }
}
