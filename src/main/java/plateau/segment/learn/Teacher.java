package plateau.segment.learn;

import static plateau.segment.learn.Lesson.BACKGROUND;
import static plateau.segment.learn.Lesson.BORDER;
import static plateau.segment.learn.Lesson.OBJECT;

import java.util.ArrayList;
import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import plateau.grid.Allocator;
import plateau.grid.Piece;
import plateau.grid.Spacing;
import plateau.grid.Workers;
import plateau.segment.Components;
import plateau.segment.Labels;
import plateau.segment.Scene;
import plateau.segment.Shape;
import plateau.segment.learn.Rule.Setting;
import plateau.segment.morphology.Surroundings;

/** Samples the examples, trains a network, and tries the result on those same examples. */
public final class Teacher {
  /** Fitted to the tuning images: from single pixels to the radius of a usual cell. */
  private static final double[] PLANE_SCALES = {1, 2.3, 5.2, 12};

  /** Chosen: in a volume, a wider blur would make a tile mostly halo. */
  private static final double[] VOLUME_SCALES = {1, 2, 4, 8};

  /** Chosen: the trial takes so many pixels of each of so many examples at most. */
  private static final double TRIAL_PIXELS = 640 * 640;

  private static final double TRIAL_VOXELS = 1e6;
  private static final int MOST_TRIALS = 8;

  /** Chosen: objects touch if splitting them gains this much F1. */
  private static final double TOUCHING = 0.02;

  /** Chosen: where the progress bar stands once there are samples, and once there is a network. */
  private static final double SAMPLED = 0.2;

  private static final double TRAINED = 0.6;

  private final Lesson lesson;
  private final List<Example> examples;
  private final Classifier classifier = new Classifier();
  private final List<Verdict> verdicts = new ArrayList<>();

  /** For each verdict, the marks in its box. */
  private final List<Labels> truths = new ArrayList<>();

  private double fit;
  private double dice = Double.NaN;

  /** {@code camera} is the one that the examples were matched to, and the classifier's. */
  public Teacher(Lesson lesson, Camera camera, List<Example> examples) {
    this.lesson = lesson;
    this.examples = examples;
    classifier.camera = camera;
    classifier.scales = classifier.camera.dimensions == 3 ? VOLUME_SCALES : PLANE_SCALES;
    classifier.objectShares = lesson.objectShares;
    classifier.heights = lesson.heights;
  }

  /** The classifier's file. */
  public String teach(Workers workers) {
    int dimensions = classifier.camera.dimensions;
    int perChannel = Features.count(classifier.scales.length, dimensions);
    Samples samples =
        new Samples(lesson.classOfZone.length, perChannel * classifier.camera.used().length);
    List<Sight> sights = new ArrayList<>();
    for (Example example : examples) {
      Workers part = workers.part(0, SAMPLED).share(sights.size(), examples.size());
      Sight sight =
          new Sight(
              example.scene.image,
              example.camera.used(),
              example.piece,
              classifier.scales,
              example.zoom,
              part);
      samples.add(sight, zones(example, part), part);
      sights.add(sight);
    }
    classifier.network =
        new Training(
                lesson, samples, perChannel, Features.level(classifier.scales.length, dimensions))
            .run(workers.part(SAMPLED, TRAINED));
    int trials = Math.min(MOST_TRIALS, examples.size());
    for (int n = 0; n < trials; n++) {
      int index = n * examples.size() / trials;
      tryOn(examples.get(index), sights.get(index), workers.part(TRAINED, 0.7).share(n, trials));
    }
    classifier.looks =
        verdicts.stream().map(each -> each.looks.moments()).toArray(float[][][]::new);
    if (lesson.isOfLabels()) {
      chooseRule(workers.part(0.7, 1));
    } else {
      checkStrokes();
    }
    workers.progress(1);
    return ClassifierFormat.write(classifier);
  }

  private Labels zones(Example example, Workers workers) {
    return lesson.isOfLabels()
        ? Zones.of(example.marks, example.scene.image.spacing(), workers)
            .without(example.scene.missing())
        : example.marks;
  }

  private void tryOn(Example example, Sight sight, Workers workers) {
    Piece box = trialBox(example);
    Scene part = example.scene.cropped(box);
    verdicts.add(new Verdict(classifier, sight, part, Allocator.MEMORY, workers));
    truths.add(example.marks.crop(box));
  }

  /** As large as may be, around the middle one of the marks' runs. */
  private static Piece trialBox(Example example) {
    Piece whole = example.scene.whole;
    List<int[]> runs = new ArrayList<>();
    example.marks.forEachRun((start, end, y, z, label) -> runs.add(new int[] {start, y, z}));
    Piece middle =
        Piece.around(runs.subList(runs.size() / 2, runs.size() / 2 + 1), 0).movedInto(whole);
    Spacing spacing = example.scene.image.spacing();
    double most = whole.dimensions() == 3 ? TRIAL_VOXELS : TRIAL_PIXELS;
    Piece box = middle;
    for (int reach = 8; box.size() < whole.size(); reach += 8) {
      int[] margins = {reach, (int) (reach * spacing.weight(1)), (int) (reach * spacing.weight(2))};
      Piece larger = middle.grown(margins, whole);
      if (larger.size() > most) {
        break;
      }
      box = larger;
    }
    return box;
  }

  /** One setting after the other takes the value that does best on the examples. */
  private void chooseRule(Workers workers) {
    choose(Setting.THRESHOLD, rule -> agreement(regions(rule), null).dice());
    choose(Setting.MU, rule -> agreement(regions(rule), null).dice());
    workers.progress(0.5);
    List<Labels> regions = regions(classifier.rule);
    choose(Setting.RISE, rule -> agreement(regions, rule).softF1());
    choose(Setting.SPECK, rule -> agreement(regions, rule).softF1());
    Agreement split = agreement(regions, classifier.rule);
    Agreement whole = agreement(regions, null);
    classifier.touching = split.f1() > whole.f1() + TOUCHING && anyTouch();
    fit = Math.max(split.f1(), whole.f1());
    dice = whole.dice();
  }

  /** Objects that a line of one pixel parts touch too. */
  private boolean anyTouch() {
    return truths.stream()
        .anyMatch(
            truth ->
                Components.label(
                            truth
                                .under(
                                    Surroundings.rings(truth, Spacing.ISOTROPIC, 1, Workers.SERIAL))
                                .map(label -> Math.min(1, label)))
                        .count()
                    < Shape.of(truth, 0, truth.rowCount()).size());
  }

  private void choose(Setting setting, ToDoubleFunction<Rule> score) {
    Rule first = classifier.rule;
    double best = score.applyAsDouble(first);
    for (double value : setting.others()) {
      double tried = score.applyAsDouble(first.with(setting, value));
      if (tried > best) {
        best = tried;
        classifier.rule = first.with(setting, value);
      }
    }
  }

  private List<Labels> regions(Rule rule) {
    return verdicts.stream()
        .map(verdict -> Components.label(verdict.region(rule)))
        .collect(Collectors.toList());
  }

  /** Of the regions as they are for a null rule, and else once they are split by it. */
  private Agreement agreement(List<Labels> regions, Rule rule) {
    Agreement agreement = new Agreement();
    for (int n = 0; n < regions.size(); n++) {
      Labels found = regions.get(n);
      if (rule != null && found.count() > 0) {
        found = verdicts.get(n).split(found, rule);
        double speck = rule.get(Setting.SPECK) * Components.typicalSize(found);
        found = Components.filter(found, speck, false);
      }
      agreement.add(found, truths.get(n));
    }
    return agreement;
  }

  private void checkStrokes() {
    double[] drawn = new double[BORDER + 1];
    double[] outside = new double[BORDER + 1];
    for (int n = 0; n < verdicts.size(); n++) {
      Labels strokes = truths.get(n);
      strokes.forEachRun((start, end, y, z, mark) -> drawn[mark] += end - start);
      strokes
          .without(verdicts.get(n).region(classifier.rule))
          .forEachRun((start, end, y, z, mark) -> outside[mark] += end - start);
    }
    double objects = drawn[OBJECT] == 0 ? 1 : 1 - outside[OBJECT] / drawn[OBJECT];
    fit = Math.min(objects, drawn[BACKGROUND] == 0 ? 1 : outside[BACKGROUND] / drawn[BACKGROUND]);
    classifier.touching = examples.stream().anyMatch(example -> example.marks.count() == BORDER);
  }

  /**
   * How well it gives its own lesson back, from 0 to 1: the F1 of the labels, or the share of the
   * strokes on objects or on background that it follows, whichever is lower.
   */
  public double fit() {
    return fit;
  }

  public boolean sawTouchingObjects() {
    return classifier.touching;
  }

  /** The same for the area of the labels; NaN for strokes. */
  public double dice() {
    return dice;
  }
}
