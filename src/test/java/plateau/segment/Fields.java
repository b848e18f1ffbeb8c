package plateau.segment;

import static plateau.Fixtures.ONE;
import static plateau.Fixtures.draw;

import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import plateau.Fixtures;
import plateau.grid.Gauss;
import plateau.grid.Grid;
import plateau.noise.Draws;

/** Generated fields of 256² pixels, as a camera that counts photons gives them. */
public final class Fields {
  public static final int SIZE = 256;

  private final Random random;
  private final long seed;

  public Fields(long seed) {
    this.random = new Random(seed);
    this.seed = seed;
  }

  public static Grid field(Fixtures.Formula formula) {
    return draw(SIZE, SIZE, 1, formula);
  }

  public static double fromMiddle(double x, double y) {
    return Math.hypot(x - SIZE / 2.0, y - SIZE / 2.0);
  }

  /** The labels of ellipses that do not touch, within a distance of the middle: count, radius, … */
  public Grid ellipses(double reach, int... countsAndRadii) {
    Grid labels = field((x, y, z) -> 0);
    List<double[]> placed = new ArrayList<>();
    for (int n = 0; n < countsAndRadii.length; n += 2) {
      double radius = countsAndRadii[n + 1];
      double gap = 1.2 * radius + 3;
      for (int left = countsAndRadii[n], tries = 0; left > 0 && tries < 10_000; tries++) {
        double[] at = {
          gap + random.nextInt((int) (SIZE - 2 * gap)),
          gap + random.nextInt((int) (SIZE - 2 * gap)),
          gap
        };
        if (fromMiddle(at[0], at[1]) < reach
            && placed.stream().allMatch(p -> Math.hypot(p[0] - at[0], p[1] - at[1]) > p[2] + gap)) {
          placed.add(at);
          paint(labels, at, radius, placed.size());
          left--;
        }
      }
    }
    return labels;
  }

  private void paint(Grid labels, double[] at, double radius, int label) {
    double angle = Math.PI * random.nextDouble();
    for (int y = 0; y < SIZE; y++) {
      for (int x = 0; x < SIZE; x++) {
        double along = (x - at[0]) * Math.cos(angle) + (y - at[1]) * Math.sin(angle);
        double across = (y - at[1]) * Math.cos(angle) - (x - at[0]) * Math.sin(angle);
        if (Math.abs(along) < 2 * radius && Math.hypot(along / 1.2, across * 1.2) < radius) {
          labels.set(x, y, 0, label);
        }
      }
    }
  }

  /** About 1 on the objects, with the optics' blur. */
  public static Grid light(Grid labels) {
    return Gauss.blur(labels.map(label -> label > 0 ? 0.85 + 0.05 * (label % 7) : 0, ONE), 1, ONE);
  }

  /** 1 at so many points that are at least a gap apart, and well inside where a grid is above 0. */
  public Grid points(Grid allowed, int count, double gap) {
    Grid core = Gauss.blur(allowed.map(value -> value > 0 ? 1 : 0, ONE), 2, ONE);
    Grid points = allowed.blank();
    List<int[]> placed = new ArrayList<>();
    while (placed.size() < count) {
      int[] at = {6 + random.nextInt(SIZE - 12), 6 + random.nextInt(SIZE - 12)};
      if (core.get(at[0], at[1], 0) > 0.97
          && placed.stream().allMatch(p -> Math.hypot(p[0] - at[0], p[1] - at[1]) >= gap)) {
        placed.add(at);
        points.set(at[0], at[1], 0, 1);
      }
    }
    return points;
  }

  /** Gaussians of height 1 at the points. */
  public static Grid spots(Grid points, double sigma) {
    return Gauss.blur(points, sigma, ONE).map(value -> value * 2 * Math.PI * sigma * sigma, ONE);
  }

  /** Photon counts for these means. */
  public Grid photons(Fixtures.Formula means) {
    Draws draws = new Draws(seed);
    return field((x, y, z) -> draws.poisson(Math.max(0, means.at(x, y, z))));
  }

  /** The same with an offset and a gain. */
  public Grid camera(Fixtures.Formula means) {
    return photons(means).map(count -> 100 + 3 * count, ONE);
  }
}
