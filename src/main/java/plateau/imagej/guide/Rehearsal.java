package plateau.imagej.guide;

import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Consumer;
import plateau.Plateau;
import plateau.grid.Monitor;
import plateau.grid.Workers;
import plateau.noise.Draws;
import plateau.phantom.Phantom;

/**
 * Runs a command on a phantom while the user reaches for the mouse. Java compiles its loops
 * meanwhile, without which the first click would take several times as long as any other.
 */
final class Rehearsal {
  private static final int WIDTH = 160;
  private static final int SLICES = 40;
  private static final int ROUNDS = 3;

  /** What has been rehearsed to its end, which then lasts as long as Java runs. */
  private static final Set<String> DONE = ConcurrentHashMap.newKeySet();

  private Rehearsal() {}

  static void outline(boolean volume, Monitor monitor) {
    String z = volume ? "," + SLICES / 2 : "";
    String box = volume ? "box:40,40,4,110,110,36" : "box:10,10,150,150";
    String clicks = "in:80,80" + z + " next " + box + " out:50,50" + z;
    rehearse(
        clicks,
        volume,
        phantom ->
            Plateau.outline(phantom.clean.view())
                .clicks(clicks)
                .cancelWhen(monitor::isCancelled)
                .run());
  }

  static void learn(Monitor monitor) {
    rehearse(
        "learn",
        false,
        phantom ->
            Plateau.learn(phantom.clean.view())
                .strokes(phantom.labels.map(label -> label > 0 ? 2 : 1, Workers.SERIAL).view())
                .cancelWhen(monitor::isCancelled)
                .run());
  }

  private static void rehearse(String name, boolean volume, Consumer<Phantom> run) {
    if (!DONE.contains(name)) {
      Phantom phantom =
          Phantom.nuclei(WIDTH, WIDTH, volume ? SLICES : 1, new Draws(1), Workers.SERIAL);
      for (int round = 0; round < ROUNDS; round++) {
        run.accept(phantom);
      }
      DONE.add(name);
    }
  }
}
