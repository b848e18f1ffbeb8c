package plateau.pipeline;

import java.math.BigDecimal;
import java.math.RoundingMode;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import net.imglib2.type.numeric.integer.UnsignedShortType;
import net.imglib2.type.numeric.real.FloatType;
import plateau.grid.Allocator;
import plateau.grid.Hyperstack;
import plateau.grid.InputException;
import plateau.grid.Piece;
import plateau.grid.Workers;
import plateau.measure.Geometry;
import plateau.pipeline.ObjectSearch.Unfiltered;
import plateau.segment.Labels;
import plateau.segment.ObjectFilter;
import plateau.segment.Settings;

/** How a segmentation is run: search, filter, draw. Labels start at 1 in each plane or volume. */
public final class Segmentation {
  private static final int MOST_LABELS = 1 << 24;

  /** For each plane or volume, once it has run. */
  public final List<Found> found = new ArrayList<>();

  private final Workspace workspace;
  private final ObjectSearch search;
  private final ObjectFilter filter;
  private final Map<Dropped, Integer> dropped = new EnumMap<>(Dropped.class);
  private double chosenSize;

  public Segmentation(Workspace workspace, ObjectSearch search, ObjectFilter filter) {
    this.workspace = workspace;
    this.search = search;
    this.filter = filter;
  }

  /** Returns the label image. */
  public Hyperstack run(LastSearch last, Workers workers) {
    workspace.nameSelection(
        search.settings.start == Settings.Start.SELECTION
            ? Selection::asStart
            : Selection::asLimit);
    // The work is over by the time the labels are drawn; as much again is left for saving them.
    double bytes = workspace.input.bytes(new UnsignedShortType(), 1);
    double shareBytes = workspace.input.bytes(new FloatType(), search.shareChannels);
    Allocator place = workspace.placeOutputs(2 * bytes + 4 * shareBytes, bytes + shareBytes);
    workspace.findings.add(last.run(search, place, all -> found.add(filtered(all)), workers));
    return draw(place, workers);
  }

  private Found filtered(Unfiltered all) {
    if (all.candidates == null) {
      return new Found(all, all.labels, all.onBorder);
    }
    double pixelSize =
        Geometry.pixelSize(workspace.input.spacing(), all.labels.piece().dimensions());
    ObjectFilter.Kept kept = filter.apply(all.candidates, all.onBorder, pixelSize);
    dropped.merge(Dropped.FAINT, all.candidates.faint, Integer::sum);
    dropped.merge(Dropped.SMALL, kept.tooSmall, Integer::sum);
    dropped.merge(Dropped.LARGE, kept.tooLarge, Integer::sum);
    dropped.merge(Dropped.BORDER, kept.droppedOnBorder, Integer::sum);
    chosenSize = kept.chosenSize;
    return new Found(all, kept.labels, kept.onBorder);
  }

  /** Tells the findings what became of the objects, of which the table has {@code count}. */
  public void report(int count) {
    Findings findings = workspace.findings;
    findings.put("count", count);
    if (search.settings.phases == 2) {
      Arrays.stream(Dropped.values())
          .forEach(reason -> findings.put(reason.figure, dropped.getOrDefault(reason, 0)));
    }
    findings.put(
        "doubt",
        found.stream()
            .mapToDouble(one -> one.doubt)
            .filter(doubt -> !Double.isNaN(doubt))
            .max()
            .orElse(Double.NaN));
    if (chosenSize > 0 && workspace.isOnePiece()) {
      findings.choose("minsize", chosenSize);
    }
    if (count == 0) {
      warnOfNoObjects(findings);
    }
  }

  private static void warnOfNoObjects(Findings findings) {
    String reasons = Dropped.withRemedies(findings.figures());
    if (reasons.isEmpty()) {
      findings.warnOfNothing(
          "No objects were found.",
          "The image may be constant or mere noise; otherwise check objects, mask and mu.");
    } else {
      findings.warnOfNothing("No objects are left, as all were dropped: " + reasons + ".", "");
    }
  }

  /** 16-bit labels while they fit, and floats beyond, which is what ImageJ can show. */
  private Hyperstack draw(Allocator place, Workers workers) {
    int highest = pieces().stream().mapToInt(Labels::count).max().orElse(0);
    if (highest > MOST_LABELS) {
      throw new InputException("There are more than 16 million objects. Raise minsize or mu.");
    }
    Hyperstack input = workspace.input;
    Hyperstack output =
        highest <= 0xffff
            ? input.blank(new UnsignedShortType(), 1, place)
            : input.blank(new FloatType(), 1, place);
    for (Labels labels : pieces()) {
      for (Piece band : labels.bands()) {
        output.write(labels.draw(band, input.spacing()), 0, band, workers);
      }
    }
    return output;
  }

  public List<Labels> pieces() {
    return found.stream().map(one -> one.labels).collect(Collectors.toList());
  }

  /** A channel for each class; null unless the search was asked for them. */
  public Hyperstack shares() {
    return search.shares;
  }

  /** The objects of one plane or volume. */
  public static final class Found {
    public final Labels labels;

    /** By label: whether it touches the edge of the image, the selection or the mask. */
    public final boolean[] onBorder;

    /** The pixels of each label from 1 on, by their shares. */
    public final double[] shareTotals;

    /** From 0 to 1, to three decimals; NaN if the result was not checked. */
    public final double doubt;

    private Found(Unfiltered all, Labels labels, boolean[] onBorder) {
      this.labels = labels.piece().size() == all.piece.size() ? labels : labels.within(all.piece);
      this.onBorder = onBorder;
      this.shareTotals = all.shareTotals;
      this.doubt = all.candidates == null ? Double.NaN : shortened(all.candidates.doubt);
    }

    /** Downwards, so that no doubt reads as a half that has no warning. */
    private static double shortened(double doubt) {
      return Double.isNaN(doubt)
          ? doubt
          : BigDecimal.valueOf(doubt).setScale(3, RoundingMode.DOWN).doubleValue();
    }
  }
}
