package plateau.pipeline.objects;

import java.util.List;
import java.util.TreeMap;
import java.util.stream.Collectors;
import plateau.grid.Workers;
import plateau.measure.ObjectSet;
import plateau.pipeline.Workspace;
import plateau.track.Tracker;

/** Follows a run's objects through its frames or, where it has only one, through its planes. */
public final class Tracking {
  /** Chosen: cells that are filmed often enough divide, leave or are missed far more seldom. */
  private static final double MOST_UNSURE = 0.25;

  private Tracking() {}

  /** Numbers the objects by their tracks. */
  public static void run(List<ObjectSet> found, Workspace workspace, Workers workers) {
    if (found.size() == 1) {
      workspace.findings.warn(
          "track had nothing to follow, as the image has one frame."
              + (workspace.piece().dimensions() == 3
                  ? " If its slices are a time series, give mode=2d."
                  : ""));
      return;
    }
    boolean bySlice = workspace.input.frames() > 1;
    Tracker tracker = new Tracker(workspace.input.spacing());
    found.stream()
        .collect(
            Collectors.groupingBy(
                set -> bySlice ? set.piece().start(2) : 0, TreeMap::new, Collectors.toList()))
        .values()
        .forEach(series -> tracker.follow(series, workers));
    workspace.findings.put("tracks", tracker.tracks());
    if (tracker.unsureShare() > MOST_UNSURE) {
      workspace.findings.warn(
          Math.round(100 * tracker.unsureShare())
              + "% of the objects were lost in the next frame, or had more than one likely successor, so the tracks are doubtful. Check the outlines; objects that move further than their own width need more frames, or TrackMate.");
    }
  }
}
