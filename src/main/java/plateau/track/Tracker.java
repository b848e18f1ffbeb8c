package plateau.track;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import plateau.grid.Spacing;
import plateau.grid.Workers;
import plateau.measure.ObjectSet;
import plateau.noise.Quantiles;
import plateau.track.Assignment.Offer;

/**
 * Gives each object the number that it had in the frame before, by the {@link Assignment} with the
 * highest gain; see {@link Frame}. No pixel changes. An object that is paired with none begins a
 * track, so of two daughters one goes on under the mother's number.
 */
public final class Tracker {
  /** Chosen: after more frames, what is found in a lost object's place may well be another. */
  private static final int MOST_MISSED = 2;

  /** For each missed frame. Chosen: of two equal claims, the more recent wins. */
  private static final double STALENESS = 0.8;

  /** Chosen: the median step of fewer objects is their own movement, and not the field's. */
  private static final int FEWEST_FOR_DRIFT = 3;

  /** Chosen: a link is a guess if another object offers this share of its gain. */
  private static final double RIVALRY = 0.6;

  private final Spacing spacing;

  /** The last sighting of each track that may go on. */
  private List<Sighting> open = new ArrayList<>();

  private int tracks;

  /** Of the objects that had a frame after them: all, and those that were lost or guessed. */
  private int followed;

  private int unsure;

  public Tracker(Spacing spacing) {
    this.spacing = spacing;
  }

  /** Numbers the objects of a series anew. Those of a further series get further numbers. */
  public void follow(List<ObjectSet> series, Workers workers) {
    open.clear();
    for (ObjectSet objects : series) {
      workers.checkCancelled();
      Frame frame = new Frame(objects, spacing);
      link(frame, objects.count() + 1);
      int[] numbers = new int[objects.count() + 1];
      for (Sighting one : frame.sightings) {
        one.number = one.number > 0 ? one.number : ++tracks;
        numbers[one.shape.label()] = one.number;
      }
      objects.renumber(numbers);
      open.addAll(frame.sightings);
    }
  }

  public int tracks() {
    return tracks;
  }

  /** The share of the objects that were not found in the next frame, or only by a guess. */
  public double unsureShare() {
    return followed == 0 ? 0 : (double) unsure / followed;
  }

  /** Hands the open tracks' numbers on, and leaves open those that were missed. */
  private void link(Frame frame, int labels) {
    Links links = new Links(frame, labels, new double[3]);
    double[] drift = links.medianStep();
    if (Arrays.stream(drift).anyMatch(step -> Math.abs(step) >= 1)) {
      Links drifted = new Links(frame, labels, drift);
      links = drifted.pairs.totalGain() > links.pairs.totalGain() ? drifted : links;
    }
    List<Sighting> missed = new ArrayList<>();
    for (int n = 0; n < open.size(); n++) {
      Sighting earlier = open.get(n);
      if (earlier.missed == 0) {
        followed++;
        unsure += links.isSure(n) ? 0 : 1;
      }
      if (links.successor(n) != null) {
        links.successor(n).number = earlier.number;
      } else if (earlier.missed++ < MOST_MISSED) {
        double[] shift = links.shift;
        Arrays.setAll(earlier.drift, axis -> earlier.drift[axis] + shift[axis]);
        missed.add(earlier);
      }
    }
    open = missed;
  }

  /** The best pairs of the open tracks and a frame's objects, if the field has moved by a shift. */
  private final class Links {
    final double[] shift;
    final Assignment pairs;
    private final Frame frame;
    private final List<List<Offer>> offers;

    Links(Frame frame, int labels, double[] shift) {
      this.frame = frame;
      this.shift = shift;
      this.offers = open.stream().map(this::offersTo).collect(Collectors.toList());
      this.pairs = new Assignment(offers, labels);
    }

    private List<Offer> offersTo(Sighting earlier) {
      double weight = Math.pow(STALENESS, earlier.missed);
      return frame.offersTo(earlier, shift).stream()
          .map(offer -> new Offer(offer.column, weight * offer.gain))
          .collect(Collectors.toList());
    }

    /** Null if it has none. */
    Sighting successor(int track) {
      return pairs.columnOf(track) == Assignment.NONE ? null : frame.get(pairs.columnOf(track));
    }

    boolean isSure(int track) {
      int label = pairs.columnOf(track);
      List<Offer> all = offers.get(track);
      double gain =
          all.stream().filter(offer -> offer.column == label).mapToDouble(o -> o.gain).sum();
      return gain > 0
          && all.stream().allMatch(offer -> offer.column == label || offer.gain < RIVALRY * gain);
    }

    /** Along each axis; 0 if there are too few pairs. */
    double[] medianStep() {
      List<Integer> linked =
          IntStream.range(0, open.size())
              .filter(n -> open.get(n).missed == 0 && successor(n) != null)
              .boxed()
              .collect(Collectors.toList());
      double[] step = new double[3];
      if (linked.size() >= FEWEST_FOR_DRIFT) {
        Arrays.setAll(
            step,
            a -> Quantiles.median(linked, n -> successor(n).centre[a] - open.get(n).centre[a]));
      }
      return step;
    }
  }
}
