package plateau.track;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.PriorityQueue;

/**
 * The pairs of rows and columns with the highest total gain, where each is in one pair at most.
 *
 * <p>Rows join one by one, each along the cheapest path that reassigns earlier ones. Prices on the
 * columns keep the costs from falling below 0, so that Dijkstra's search finds that path, and it
 * seldom leaves the row's neighbourhood.
 *
 * <p>Source: Jonker and Volgenant, Computing 38 (1987).
 */
final class Assignment {
  static final int NONE = -1;

  private final int columns;

  /** By row. The last of each is to a column of its own, which stands for staying single. */
  private final List<List<Offer>> offers = new ArrayList<>();

  private final Offer[] taken;
  private final int[] owner;
  private final double[] price;
  private final boolean[] reached;

  /** {@code gains} has the offers of each row. */
  Assignment(List<List<Offer>> gains, int columns) {
    this.columns = columns;
    this.taken = new Offer[gains.size()];
    this.owner = new int[columns + gains.size()];
    this.price = new double[owner.length];
    this.reached = new boolean[owner.length];
    Arrays.fill(owner, NONE);
    for (int row = 0; row < gains.size(); row++) {
      offers.add(new ArrayList<>(gains.get(row)));
      offers.get(row).add(new Offer(columns + row, 0));
      add(row);
    }
  }

  /** {@link #NONE} for a row that is in no pair. */
  int columnOf(int row) {
    return taken[row].column < columns ? taken[row].column : NONE;
  }

  double totalGain() {
    return Arrays.stream(taken).mapToDouble(offer -> offer.gain).sum();
  }

  private void add(int row) {
    PriorityQueue<Step> frontier = new PriorityQueue<>((a, b) -> Double.compare(a.cost, b.cost));
    List<Step> passed = new ArrayList<>();
    extend(null, row, 0, frontier);
    Step step = frontier.remove();
    for (; owner[step.offer.column] != NONE; step = frontier.remove()) {
      if (!reached[step.offer.column]) {
        reached[step.offer.column] = true;
        passed.add(step);
        int displaced = owner[step.offer.column];
        extend(step, displaced, step.cost - cost(taken[displaced]), frontier);
      }
    }
    for (Step earlier : passed) {
      price[earlier.offer.column] += step.cost - earlier.cost;
      reached[earlier.offer.column] = false;
    }
    for (; step != null; step = step.before) {
      taken[step.row] = step.offer;
      owner[step.offer.column] = step.row;
    }
  }

  private void extend(Step before, int row, double soFar, PriorityQueue<Step> frontier) {
    for (Offer offer : offers.get(row)) {
      if (!reached[offer.column]) {
        frontier.add(new Step(before, row, offer, soFar + cost(offer)));
      }
    }
  }

  private double cost(Offer offer) {
    return price[offer.column] - offer.gain;
  }

  /** What a row gains with a column. */
  static final class Offer {
    final int column;
    final double gain;

    Offer(int column, double gain) {
      this.column = column;
      this.gain = gain;
    }
  }

  /** The end of a path: a row takes an offer, having lost its column to the step before. */
  private static final class Step {
    final Step before;
    final int row;
    final Offer offer;
    final double cost;

    Step(Step before, int row, Offer offer, double cost) {
      this.before = before;
      this.row = row;
      this.offer = offer;
      this.cost = cost;
    }
  }
}
