package plateau.pipeline;

import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import plateau.grid.Grid;
import plateau.grid.Piece;
import plateau.grid.Workers;

/** The middle of an image at several strengths, to choose among by eye. */
final class StrengthSeries {
  private static final double[] FACTORS = {0, 0.25, 0.5, 1, 2, 4};
  private static final int[] REACH = {160, 160, 8};

  private StrengthSeries() {}

  static Map<String, Grid> of(ChannelGroup group, Denoiser denoiser, Workers workers) {
    List<Piece> pieces = group.image.pieces();
    Piece middle = pieces.get(pieces.size() / 2);
    int[] centre = new int[3];
    Arrays.setAll(centre, axis -> middle.start(axis) + middle.extent(axis) / 2);
    Piece box = new Piece(centre, new int[3], middle.frame()).grown(REACH, middle);
    Grid[] f = group.image.read(group.channels, box, workers);
    Map<String, Grid> panels = new LinkedHashMap<>();
    for (double multiple : FACTORS) {
      double w = multiple * denoiser.strength();
      panels.put(
          denoiser.optionFor(multiple), denoiser.trial(f, box.movedInto(group.area), w, workers));
    }
    return panels;
  }
}
