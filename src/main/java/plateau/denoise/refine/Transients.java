package plateau.denoise.refine;

import plateau.grid.Gauss;
import plateau.grid.Grid;
import plateau.grid.Summary;
import plateau.grid.Workers;

/**
 * Keeps what happens in one frame alone, such as a flash. With d the result of the frame by itself
 * less that of the joint frames, in units of the noise:
 *
 * <pre>
 * u = joint + a (alone − joint),   a rising from 0 to 1 as |d| goes from 3.5 to 4.5 times its RMS
 * </pre>
 *
 * <p>Elsewhere d is the noise that the other frames have removed.
 */
final class Transients {
  private static final double FROM = 3.5;
  private static final double BLUR = 0.7;

  private Transients() {}

  static void keep(Grid joint, Grid alone, AnscombeTransform noise, Workers workers) {
    Grid relative = alone.blank(workers);
    workers.forEachRange(
        joint.rowCount(),
        (from, to) -> {
          float[] unused = new float[joint.width()];
          for (int r = from; r < to; r++) {
            noise.forward(alone.row(r), joint.row(r), unused, relative.row(r));
          }
        });
    Grid d = Gauss.localMean(relative, BLUR, workers);
    double usual = Summary.of(d, workers).deviation(d, workers);
    if (usual > 0) {
      // Blurred and raised, so that an event's flanks are kept with its peak.
      Grid share =
          Gauss.localMean(
              d.map(v -> Math.max(0, Math.min(1, Math.abs(v) / usual - FROM)), workers),
              BLUR,
              workers);
      share.combine(
          alone.minus(joint), (a, difference) -> Math.min(1, 3 * a) * difference, workers);
      joint.combine(share, Double::sum, workers);
    }
  }
}
