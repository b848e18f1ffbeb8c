package plateau.segment.morphology;

import java.util.Arrays;
import java.util.List;
import plateau.grid.Grid;
import plateau.grid.Memory;
import plateau.grid.Piece;
import plateau.grid.Spacing;
import plateau.grid.Workers;
import plateau.segment.Labels;

/**
 * What lies within a distance of objects, between the centres of pixels and in pixel widths. It is
 * worked out in bands of whole rows, so memory does not grow with the image's height or depth.
 */
public final class Surroundings {
  /** A distance that is the width but for the rounding of floats is within it. */
  public static final double ROUNDING = 1e-6;

  private static final int BAND_PIXELS = 1 << 19;

  /** Chosen: a band is at least so many times its halo, which then adds little work. */
  private static final int HALOS_IN_BAND = 4;

  private Surroundings() {}

  /** The background within a width of any object, with the label of the nearest. */
  public static Labels rings(Labels objects, Spacing spacing, double width, Workers workers) {
    Piece piece = objects.piece();
    double limit = width * (1 + ROUNDING);
    int[] halo = new int[3];
    Arrays.setAll(halo, axis -> (int) Math.min(piece.extent(axis), limit * spacing.weight(axis)));
    int slices = Math.min(piece.extent(2), Math.max(1, HALOS_IN_BAND * halo[2]));
    int rows = Math.max(1 + HALOS_IN_BAND * halo[1], BAND_PIXELS / piece.extent(0) / slices);
    List<Piece> bands = piece.split(new int[] {piece.extent(0), rows, slices});
    double bytes =
        2.0
            * Float.BYTES
            * bands.stream().mapToLong(b -> b.grown(halo, piece).size()).max().orElse(0);
    Memory.require(bytes, Memory.smallerPieces(piece.dimensions()));
    Labels rings = new Labels(piece);
    (Memory.fits(bytes * workers.threads()) ? workers : workers.alone())
        .forEach(
            bands.size(),
            n -> {
              Piece core = bands.get(n);
              Piece outer = core.grown(halo, piece);
              Grid nearest = objects.draw(outer, spacing);
              Grid distance = nearest.map(label -> label == 0 ? 1 : 0, Workers.SERIAL);
              DistanceMap.transform(distance, nearest);
              nearest.combine(
                  distance, (label, d) -> d > 0 && d <= limit ? label : 0, Workers.SERIAL);
              rings.appendAll(nearest.crop(outer, core), core, label -> (int) label);
            });
    return rings;
  }

  /** What is further than a width from the background. The piece's edge is no background. */
  public static Labels eroded(Labels objects, Spacing spacing, double width, Workers workers) {
    return objects.without(
        rings(objects.map(label -> label == 0 ? 1 : 0), spacing, width, workers));
  }
}
