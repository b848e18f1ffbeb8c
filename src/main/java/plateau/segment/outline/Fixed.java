package plateau.segment.outline;

import java.util.List;
import plateau.grid.Grid;
import plateau.grid.Piece;
import plateau.grid.Workers;
import plateau.segment.Components;
import plateau.segment.Labels;

/**
 * The pixels of a patch that the solver has no say in. Where strokes cross, the later one holds.
 */
final class Fixed {
  /** 1 at the points that hold a pixel of a stroke inside, or outside. */
  final Grid insidePoints;

  final Grid outsidePoints;

  /** 1 at those outside, and at the points of other objects and of missing pixels. */
  final Grid barredPoints;

  private final Labels inside;
  private final Labels barred;

  /** {@code box} may be null. */
  Fixed(List<Stroke> strokes, Patch patch, Piece box) {
    Labels in = new Labels(patch.box);
    Labels out = in;
    for (Stroke stroke : strokes) {
      Labels pixels = patch.labelsOf(stroke.pixels);
      in = stroke.inside ? in.under(pixels) : in.without(pixels);
      out = stroke.inside ? out.without(pixels) : out.under(pixels);
    }
    this.inside = in;
    this.insidePoints = patch.touched(in);
    this.outsidePoints = patch.touched(out);
    this.barredPoints = patch.share(patch.barred);
    barredPoints.combine(
        outsidePoints, (share, marked) -> share + marked > 0.5 ? 1 : 0, Workers.SERIAL);
    Labels beyondBox =
        box == null
            ? new Labels(patch.box)
            : new Labels(box).map(none -> 1).crop(patch.box).map(label -> 1 - label);
    this.barred = patch.barred.under(out).under(beyondBox);
  }

  /** A region with these pixels as they must be. */
  Labels obey(Labels region) {
    return region.without(barred).under(inside);
  }

  /** The same, as the pieces that hold a stroke, and with their holes filled. */
  Labels tidy(Labels region) {
    return tidy(region, inside, barred);
  }

  /** The same for the points, of which {@code beyond} marks more as outside. */
  Grid tidyPoints(Grid region, Grid beyond) {
    Labels tidy =
        tidy(above(region), above(insidePoints), above(barredPoints).under(above(beyond)));
    return tidy.draw(region.box(), region.spacing());
  }

  private static Labels above(Grid shares) {
    return Labels.where(shares, share -> share > 0.5);
  }

  /** A hole stays if anything in it cannot be the object's. */
  private static Labels tidy(Labels region, Labels in, Labels out) {
    Labels parts = Components.labelBySides(region.without(out).under(in));
    boolean[] held = Components.touching(in, parts);
    Labels kept = parts.map(part -> held[part] ? 1 : 0);
    Labels holes = Components.labelBySides(Components.fillHoles(kept).without(kept));
    boolean[] open = Components.touching(out, holes);
    return kept.under(holes.map(hole -> hole > 0 && !open[hole] ? 1 : 0));
  }
}
