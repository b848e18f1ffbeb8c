package plateau.segment;

import static plateau.Fixtures.ONE;
import static plateau.Fixtures.values;

import ij.IJ;
import ij.ImagePlus;
import ij.plugin.ChannelSplitter;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import net.imglib2.type.numeric.real.FloatType;
import plateau.Outcome;
import plateau.RealData;
import plateau.command.Source;
import plateau.grid.Grid;
import plateau.grid.Piece;

/** Scores a segmentation of a set of real images against their masks. */
public final class ObjectScores {
  private ObjectScores() {}

  /** A picture as ImageJ reads it, with its colours as channels. */
  public static Source source(Path file) {
    ImagePlus image = IJ.openImage(file.toString());
    boolean rgb = image.getType() == ImagePlus.COLOR_RGB;
    Source source =
        Outcome.source(
            new FloatType(),
            Arrays.stream(rgb ? ChannelSplitter.split(image) : new ImagePlus[] {image})
                .map(RealData::toGrid)
                .toArray(Grid[]::new));
    source.rgb = rgb;
    return source;
  }

  /**
   * An object matches if it overlaps a true one by more than half of their union, or holds just one
   * of the points.
   */
  public static double f1(Grid found, Grid truth, boolean points) {
    // The points were clicked about two pixels to the right of and below the spots.
    double[] a =
        values(
            points
                ? found.window(new Piece(new int[] {-2, -2, 0}, found.box().extents(), 0), ONE)
                : found);
    double[] b = values(truth);
    Map<Double, Integer> foundSizes = new HashMap<>();
    Map<Double, Integer> trueSizes = new HashMap<>();
    Map<List<Double>, Integer> shared = new HashMap<>();
    for (int i = 0; i < a.length; i++) {
      if (a[i] > 0) {
        foundSizes.merge(a[i], 1, Integer::sum);
      }
      if (b[i] > 0) {
        trueSizes.merge(b[i], 1, Integer::sum);
      }
      if (a[i] > 0 && b[i] > 0) {
        shared.merge(List.of(a[i], b[i]), 1, Integer::sum);
      }
    }
    long matches =
        points
            ? shared.keySet().stream()
                .collect(Collectors.groupingBy(pair -> pair.get(0), Collectors.counting()))
                .values()
                .stream()
                .filter(count -> count == 1)
                .count()
            : shared.entrySet().stream()
                .filter(
                    e ->
                        3 * e.getValue()
                            > foundSizes.get(e.getKey().get(0)) + trueSizes.get(e.getKey().get(1)))
                .count();
    return 2.0 * matches / (foundSizes.size() + trueSizes.size());
  }
}
