package plateau.pipeline.guided;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.stream.IntStream;
import plateau.grid.Hyperstack;
import plateau.grid.InputException;
import plateau.grid.Piece;
import plateau.grid.Workers;
import plateau.measure.ObjectSet;
import plateau.pipeline.Workspace;
import plateau.pipeline.objects.GivenObjects;
import plateau.segment.Labels;
import plateau.segment.evidence.Doubt;
import plateau.segment.outline.Stroke;

/** A run of Chan-Vese Outline: from the given objects and seeds through all steps. */
public final class Outlining {
  private static final int OUTSIDE = 1;
  private static final int INSIDE = 2;

  private final Workspace workspace;
  private final Editing start;

  /** The plane or volume that has seeds, and those; null if there are none. */
  private Labels seeds;

  private int seededPiece;

  /** {@code given} is for each plane or volume, and {@code marks} is null if there are no seeds. */
  public Outlining(
      Workspace workspace, int[] channels, List<Labels> given, Hyperstack marks, Workers workers) {
    this.workspace = workspace;
    this.start = new Editing(workspace.input, channels, given);
    if (marks != null) {
      List<Labels> all =
          new GivenObjects("seeds", marks, workspace)
              .asMarks(INSIDE, "1 outside the object, 2 inside it", workers);
      int[] seeded = IntStream.range(0, all.size()).filter(n -> all.get(n).count() > 0).toArray();
      if (seeded.length != 1) {
        throw new InputException(
            "seeds has marks in "
                + seeded.length
                + " separate planes or volumes. Mark one object, with 1 outside it and 2 inside.");
      }
      seededPiece = seeded[0];
      seeds = all.get(seededPiece);
    }
  }

  /** The state before the first step. */
  public Editing start() {
    return seeds == null ? start : start.withSeeds(seededPiece, stroke(INSIDE), stroke(OUTSIDE));
  }

  private Stroke stroke(int mark) {
    Piece piece = seeds.piece();
    List<int[]> pixels = new ArrayList<>();
    seeds.forEachRun(
        (from, to, y, z, label) -> {
          for (int x = from; x < to && label == mark; x++) {
            pixels.add(new int[] {x, y, z + piece.start(2)});
          }
        });
    return new Stroke(mark == INSIDE, pixels);
  }

  /** The objects of each plane or volume after the steps. The findings hear of what is doubtful. */
  public List<ObjectSet> run(List<Step> steps, Workers workers) {
    Editing editing = start();
    for (int n = 0; n < steps.size(); n++) {
      editing = editing.then(steps.get(n), workers.part(0, 0));
      workers.progress((double) n / steps.size());
    }
    editing = editing.then(Step.of(Step.Kind.NEXT), workers.part(0, 0));
    if (workspace.input.frames() > 1 && editing.frame() < 0) {
      workspace.findings.warn(
          "The image has several frames, and the steps acted on the first. Begin clicks with frame:1 or another to say which is meant.");
    }
    List<ObjectSet> found = new ArrayList<>();
    for (Labels labels : editing.kept()) {
      List<Doubt> doubts = editing.doubts(found.size());
      ObjectSet objects = ObjectSet.ofNumbers(Collections.singletonList(labels));
      objects.setDoubt(Doubt.highest(doubts));
      Doubt.warnings(doubts).forEach(workspace.findings::warn);
      found.add(objects);
    }
    return found;
  }
}
