package plateau.pipeline;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import plateau.blocks.BlockTask;
import plateau.grid.Grid;
import plateau.grid.Hyperstack;
import plateau.grid.Piece;
import plateau.grid.Summary;
import plateau.grid.Tiles;
import plateau.grid.Workers;
import plateau.noise.Impulses;
import plateau.noise.defect.Census;
import plateau.noise.defect.HotPixels;
import plateau.noise.defect.Padding;
import plateau.noise.defect.PaddingBorder;
import plateau.noise.defect.PaddingCandidates;
import plateau.noise.defect.Repair;
import plateau.option.Numbers;
import plateau.option.Option;

/**
 * Finds an image's padding and its hot and dead pixels, reports them, and reads it without them.
 */
public final class Defects {
  private static final String NONE = "none";
  private static final String REMOVE = "remove";
  private static final String FLANKLESS = "flankless";
  private static final int BAND_PIXELS = 1 << 18;
  private static final int SAMPLED_BANDS = 4;

  /** Where more than this share is salt and pepper, it is the noise, and has a model of its own. */
  private static final double MOST_OUTLIERS = 0.02;

  /**
   * Most real images have a few outliers. Those are counted, but only a share above this is a
   * warning.
   */
  private static final double NOTEWORTHY = 1e-4;

  /** A field of view takes at least this much of its image; less may be an object on nothing. */
  private static final double SMALLEST_FIELD = 0.45;

  /** Which constant areas may be padding. */
  public enum Areas {
    /** Any: they stay as they are, so a mistake costs little. */
    ANY,
    /** Only those around a field of view, since the background has to remain to be found. */
    AROUND_A_FIELD,
    /** As {@link #AROUND_A_FIELD}, but zeros are the background of a stripped scan. */
    NOT_ZEROS
  }

  private final String padding;
  private final String outliers;
  private final boolean automatic;
  private final Areas areas;

  /** The choice of outliers that "auto" stands for. */
  private String usual = REMOVE;

  /**
   * The first two are the options' texts, in which "auto" counts only in an {@code automatic} run.
   */
  public Defects(String padding, String outliers, boolean automatic, Areas areas) {
    this.padding = padding;
    this.outliers = outliers;
    this.automatic = automatic;
    this.areas = areas;
  }

  /** Lets "auto" keep lone pixels that may be sharp spots. */
  public Defects sparingSpots() {
    usual = FLANKLESS;
    return this;
  }

  /** The same workspace with its input read through the repairs, if any are needed. */
  public Workspace removeFrom(Workspace workspace, Workers workers) {
    Hyperstack input = workspace.input;
    Padding[] fills = padding(workspace, workers);
    HotPixels[] hot = new HotPixels[fills.length];
    boolean padded = fills[0] != null;
    String rule = automatic && outliers.equals(Option.AUTO) ? usual : outliers;
    if (rule.equals(REMOVE) || rule.equals(FLANKLESS)) {
      Hyperstack masked = padded ? input.through(new Repair(fills, hot)) : input;
      Arrays.setAll(hot, c -> outliersIn(Tiles.read(masked, new int[] {c}, workers)[0], workers));
      if (Arrays.stream(hot).anyMatch(Objects::nonNull)) {
        count(workspace, rule, fills, hot, workers);
      }
    }
    boolean needed = padded || Arrays.stream(hot).anyMatch(Objects::nonNull);
    return needed ? workspace.on(input.through(new Repair(fills, hot))) : workspace;
  }

  private HotPixels outliersIn(Grid[] tiles, Workers workers) {
    boolean saltAndPepper = Impulses.share(tiles, Summary.of(tiles, workers)) > MOST_OUTLIERS;
    return saltAndPepper ? null : HotPixels.in(tiles, workers);
  }

  /** Also fits each channel's search to what it finds, and drops it if that is nothing. */
  private void count(
      Workspace workspace, String rule, Padding[] fills, HotPixels[] hot, Workers workers) {
    Repair repair = new Repair(fills, hot);
    boolean sparing = rule.equals(FLANKLESS);
    long removed = 0;
    long kept = 0;
    long removedInDoubt = 0;
    long keptInDoubt = 0;
    for (int c : workspace.channels()) {
      Census census = hot[c] == null ? new Census() : census(workspace, repair, c, workers);
      long found = sparing ? census.faults() : census.all();
      hot[c] = found == 0 ? null : sparing ? hot[c].sparingSpots(census) : hot[c];
      removed += found;
      kept += census.all() - found;
      removedInDoubt += sparing ? census.removedInDoubt() : 0;
      keptInDoubt += sparing ? census.keptInDoubt() : 0;
    }
    Findings findings = workspace.findings;
    findings.record("outliers", rule);
    findings.put("outliers", removed);
    if (sparing) {
      findings.put("spared", kept);
    }
    double many = NOTEWORTHY * workspace.input.image().size();
    if (outliers.equals(Option.AUTO) && (removed > many || removedInDoubt > 0)) {
      findings.warn(
          removed
              + " hot or dead pixel(s) were replaced by the median of their neighbours. Give outliers=keep if lone pixels are real.");
    }
    if (outliers.equals(Option.AUTO) && keptInDoubt > many) {
      findings.warn(
          keptInDoubt
              + " lone pixel(s) were kept, as they may be sharp spots. Give outliers=remove if they are hot or dead pixels.");
    }
  }

  private static Census census(Workspace workspace, Repair repair, int channel, Workers workers) {
    BlockTask<Census> task = (image, band, threads) -> repair.count(image, channel, band, threads);
    Census census = new Census();
    for (Census part :
        workspace.store.map(workspace.input, bands(workspace.input), task, workers)) {
      census.add(part);
    }
    return census;
  }

  private Padding[] padding(Workspace workspace, Workers workers) {
    Hyperstack input = workspace.input;
    double value = padding.equals(NONE) ? Double.NaN : Option.number(padding, Double.NaN);
    if (automatic && padding.equals(Option.AUTO)) {
      for (int c = 0; c < input.channels() && Double.isNaN(value); c++) {
        value = detect(workspace, c, workers);
      }
      if (!Double.isNaN(value)) {
        workspace.findings.choose("padding", value);
      }
      if (!Double.isNaN(value) && areas != Areas.ANY) {
        workspace.findings.warn(
            "The value "
                + Numbers.rounded(value, 7)
                + " is taken for padding, and so for missing data. Give padding=none if it was measured.");
      }
    }
    Padding[] fills = new Padding[input.channels()];
    for (int c = 0; !Double.isNaN(value) && c < fills.length; c++) {
      fills[c] = Padding.of(value, Tiles.read(input, new int[] {c}, workers)[0]);
    }
    return fills;
  }

  /** NaN if the channel has no padding. A single no-data value would spoil all, so all is read. */
  private double detect(Workspace workspace, int channel, Workers workers) {
    List<Piece> bands = bands(workspace.input);
    BlockTask<PaddingCandidates> task =
        (image, band, threads) -> PaddingCandidates.of(image.read(channel, band, threads));
    List<PaddingCandidates> parts = workspace.store.map(workspace.input, bands, task, workers);
    PaddingCandidates all = PaddingCandidates.merge(parts);
    double value = all.commonestArea();
    if (!Double.isNaN(all.noData()) || Double.isNaN(value)) {
      return all.noData();
    }
    if (areas != Areas.ANY
        && (all.share(value) > 1 - SMALLEST_FIELD || (areas == Areas.NOT_ZEROS && value == 0))) {
      return Double.NaN;
    }
    Grid[] samples =
        IntStream.range(0, bands.size())
            .boxed()
            .sorted(Comparator.comparingLong(n -> -parts.get(n).balance(value)))
            .limit(SAMPLED_BANDS)
            .map(n -> workspace.input.read(channel, bands.get(n), workers))
            .toArray(Grid[]::new);
    PaddingBorder border = new PaddingBorder(value, samples, workers);
    return border.isPadding() && (areas == Areas.ANY || border.isShort()) ? value : Double.NaN;
  }

  /** Boxes of whole rows that cover the image. */
  private static List<Piece> bands(Hyperstack image) {
    int rows = Math.max(64, BAND_PIXELS / image.extent(0));
    int[] size = {image.extent(0), rows, Math.max(1, rows / image.extent(1))};
    return image.pieces().stream()
        .flatMap(piece -> piece.split(size).stream())
        .collect(Collectors.toList());
  }
}
