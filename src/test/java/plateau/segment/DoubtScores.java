package plateau.segment;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Predicate;
import plateau.segment.LabelledSet.Score;

/** How many bad and good results get a warning: with the right options, and with wrong ones. */
public final class DoubtScores {
  private final List<Score> scores = new ArrayList<>();

  public DoubtScores() {
    for (LabelledSet set : LabelledSet.values()) {
      scores.addAll(set.scores());
      if (set.options.contains("objects=")) {
        scores.addAll(LabelledSet.scores(set.folder, "split"));
      }
    }
    for (String cells : List.of("confluence", "hela-phase", "macrophages")) {
      scores.addAll(LabelledSet.scores("kinds/" + cells, "split"));
      scores.addAll(LabelledSet.scores("kinds/" + cells, "objects=dark split"));
    }
  }

  /** Of the results with an F1 under 0.3. */
  public Count bad(Predicate<Score> which) {
    return count(which.and(score -> score.f1() < 0.3));
  }

  /** Of those over 0.8. */
  public Count good(Predicate<Score> which) {
    return count(which.and(score -> score.f1() > 0.8));
  }

  private Count count(Predicate<Score> which) {
    return new Count(
        scores.stream().filter(which).filter(score -> score.doubt() >= 0.5).count(),
        scores.stream().filter(which).count());
  }

  /** So many results of all that were counted have a warning. */
  public record Count(long warned, long all) {
    @Override
    public String toString() {
      return warned + " of " + all;
    }
  }
}
