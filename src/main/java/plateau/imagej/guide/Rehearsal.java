package plateau.imagej.guide;

import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Consumer;
import plateau.Plateau;
import plateau.grid.Grid;
import plateau.grid.Monitor;
import plateau.grid.Spacing;
import plateau.grid.Workers;
import plateau.noise.Draws;

/**
 * Runs a command on a phantom while the user reaches for the mouse. Java compiles its loops
 * meanwhile, without which the first click would take several times as long as any other.
 */
final class Rehearsal {
  /** Chosen: large enough to be binned, as real objects are. The clicks suit them. */
  private static final int PLANE_EDGE = 400;

  private static final int VOLUME_EDGE = 96;
  private static final int ROUNDS = 3;

  /** What has been rehearsed to its end, which then lasts as long as Java runs. */
  private static final Set<String> DONE = ConcurrentHashMap.newKeySet();

  private Rehearsal() {}

  static void outline(boolean volume, Monitor monitor) {
    String clicks =
        volume
            ? "in:48,48,48 out:70,48,48 next box:0,0,0,30,95,95"
            : "in:200,200 out:280,200 next box:0,0,99,399";
    rehearse(
        clicks,
        volume,
        ball -> Plateau.outline(ball.view()).clicks(clicks).cancelWhen(monitor::isCancelled).run());
  }

  static void learn(Monitor monitor) {
    rehearse(
        "learn",
        false,
        disc -> {
          Grid strokes = disc.map(value -> value > 0.5 ? 2 : 1, Workers.SERIAL);
          Plateau.learn(disc.view()).strokes(strokes.view()).cancelWhen(monitor::isCancelled).run();
        });
  }

  private static void rehearse(String name, boolean volume, Consumer<Grid> run) {
    if (!DONE.contains(name)) {
      Grid ball = ball(volume ? VOLUME_EDGE : PLANE_EDGE, volume);
      for (int round = 0; round < (volume ? 1 : ROUNDS); round++) {
        run.accept(ball);
      }
      DONE.add(name);
    }
  }

  /** Of half the image's width, with noise. */
  private static Grid ball(int edge, boolean volume) {
    Grid ball = new Grid(edge, edge, volume ? edge : 1, Spacing.ISOTROPIC);
    Draws noise = new Draws(1);
    for (int r = 0; r < ball.rowCount(); r++) {
      double across = Math.hypot(r % edge - edge / 2.0, volume ? r / edge - edge / 2 : 0);
      for (int x = 0; x < edge; x++) {
        double along = x - edge / 2.0;
        boolean inside = along * along + across * across < edge * edge / 16.0;
        ball.row(r)[x] = (float) ((inside ? 1 : 0) + noise.uniform() / 3);
      }
    }
    return ball;
  }
}
