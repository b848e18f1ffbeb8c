package plateau.imagej;

import ij.ImagePlus;
import ij.gui.Roi;
import java.awt.Color;
import java.awt.Rectangle;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import plateau.command.DenoiserCommand;
import plateau.command.PlateauCommand;
import plateau.command.Regions;
import plateau.command.Report;
import plateau.command.Thumbnail;
import plateau.grid.Monitor;
import plateau.host.Catalog;
import plateau.host.Invocation;
import plateau.imagej.guide.Guide;
import plateau.imagej.guide.LatestWork;
import plateau.imagej.guide.LatestWork.Turn;
import plateau.option.Mentions;
import plateau.option.Numbers;
import plateau.option.Option;
import plateau.pipeline.Dropped;
import plateau.pipeline.LastSearch;

/**
 * Works out a dialog's automatic values and its preview on a thread of its own. Each change of the
 * options drops the work under way. All methods are for the event thread, except {@link #close}.
 */
final class Preview implements AutoCloseable {

  private static final Color GUIDES = new Color(Thumbnail.GUIDE_COLOUR);

  /** On either side of the current one. Chosen: the first patch then takes about two seconds. */
  private static final int SLICES_FOR_PSF = 12;

  private final ImagePlus image;
  private final CanvasOverlay overlay;
  private final Guide.Listener listener;
  private final LastSearch lastSearch;
  private final LatestWork work;

  /** The last plan or segmentation, which serves while only the slice changes. */
  private PlateauCommand kept;

  private String keptFor;
  private String lastPart;
  private Roi lastWhole;

  Preview(ImagePlus image, CloseWatch watch, LastSearch lastSearch, Guide.Listener listener) {
    this.lastSearch = lastSearch;
    this.work = new LatestWork(watch::isClosed, listener::failed);
    this.image = image;
    this.overlay = new CanvasOverlay(image);
    this.listener = listener;
    lastSearch.keep(true);
  }

  static boolean suits(Catalog.Entry entry) {
    return DenoiserCommand.class.isAssignableFrom(entry.type()) || entry.givesObjects();
  }

  /**
   * Starts anew; a null invocation only clears the picture. {@code edition} stands for the image's
   * content.
   */
  void update(Invocation invocation, boolean visible, int edition) {
    work.cancel();
    String part = edition + "/" + image.getCurrentSlice();
    if (invocation == null || !visible || !part.equals(lastPart)) {
      lastWhole = null;
      overlay.close();
    }
    lastPart = part;
    if (invocation != null) {
      // One frame has nothing to track.
      Invocation plain =
          (invocation.text("track") == null ? invocation : invocation.with("track", "false"))
              .withoutOutputs();
      work.start(turn -> compute(plain, edition + "/" + plain.toMacro(), visible, turn));
    }
  }

  private void compute(Invocation invocation, String key, boolean visible, Turn turn) {
    Sources.requireOpen(image);
    if (!invocation.entry().givesObjects()) {
      if (visible && isDeep(invocation) && !key.equals(keptFor)) {
        glimpse(invocation, turn);
      }
      Invocation fixed = planned(invocation, key, turn);
      if (visible) {
        draw(fixed, turn);
      }
    } else if (visible) {
      outline(invocation, key, turn);
    } else {
      keptFor = null; // Ticking the box again also shows edits that ImageJ has not reported.
    }
  }

  /** The choices come from the whole image, so the preview shows what OK will give. */
  private Invocation planned(Invocation invocation, String key, Turn turn) {
    if (!key.equals(keptFor)) {
      ImagePlusRun run = new ImagePlusRun(invocation, image);
      ((DenoiserCommand) run.execution.command).planOnly();
      turn.publish(() -> listener.told("Looking at the image..."));
      try (Progress progress = progress(invocation, turn)) {
        run.compute(progress);
      }
      kept = run.execution.command;
      keptFor = key;
    }
    Map<String, Object> figures = kept.report().figures();
    if (figures.containsKey("steps")) {
      String text =
          figures.get("steps") + " Richardson-Lucy steps, " + figures.get("model") + " model.";
      tell(turn, text, kept.report());
    } else if (figures.containsKey("strength")) {
      String kinds =
          figures.containsKey("model")
              ? ", " + figures.get("model") + " model, " + figures.get("noise") + " noise"
              : "";
      String source = invocation.text("strength").contains(Option.AUTO) ? "Automatic" : "Using";
      tell(turn, source + ": strength " + figures.get("strength") + kinds + ".", kept.report());
    } else {
      turn.publish(() -> listener.told(""));
    }
    Invocation fixed = invocation.reproducing(kept.report());
    // The preview has one frame, and so no components across frames.
    String stage = fixed.text("refine");
    return stage == null ? fixed : fixed.with("refine", stage.replace("pca", "quick"));
  }

  /** A volume is segmented whole, since sizes and splits depend on all of an object. */
  private void outline(Invocation invocation, String key, Turn turn) {
    boolean planes = invocation.text("mode").equals("2d");
    SlicePreview slice = new SlicePreview(image, planes ? 0 : image.getNSlices());
    if (!(key + slice.part()).equals(keptFor)) {
      lastSearch.onSearch(() -> turn.publish(() -> listener.told("Looking for objects...")));
      try (Progress progress = progress(invocation, turn)) {
        kept = slice.segment(invocation, lastSearch, progress);
      }
      keptFor = key + slice.part();
    }
    Regions regions = (Regions) Option.find(kept.getClass(), "rois").get(kept);
    List<Roi> rois = Rois.ofSlice(regions.pieces(), slice.slice() - 1);
    List<Roi> picture = new ArrayList<>(Rois.ofSlice(regions.guides(), slice.slice() - 1));
    picture.forEach(guide -> guide.setStrokeColor(GUIDES));
    picture.addAll(rois);
    String where =
        image.getNSlices() == 1
            ? ""
            : planes ? " in this slice" : ", " + rois.size() + " of them in this slice";
    turn.publish(() -> overlay.show(picture));
    tell(turn, found(invocation, kept.report().figures()) + where + ".", kept.report());
  }

  /** Such as "12 objects and 40 children". */
  private static String found(Invocation invocation, Map<String, Object> figures) {
    boolean classes = invocation.text("phases") != null && !invocation.text("phases").equals("2");
    Object covered = figures.get("covered");
    return counted(figures.get("count"), classes ? "class" : "object", classes ? "es" : "s")
        + (figures.containsKey("children")
            ? " and " + counted(figures.get("children"), "child", "ren")
            : "")
        + (covered == null
            ? ""
            : ", with " + Numbers.rounded(100 * (Double) covered, 3) + "% covered");
  }

  private static String counted(Object count, String thing, String plural) {
    return count + " " + thing + (count.toString().equals("1") ? "" : plural);
  }

  private static Progress progress(Invocation invocation, Monitor monitor) {
    return Progress.ofPreview(invocation.entry().title(), monitor::isCancelled);
  }

  private void tell(Turn turn, String text, Report report) {
    String dropped = Dropped.sentence(report.figures());
    String warning =
        report.warnings().isEmpty()
            ? ""
            : " " + Mentions.withLabels(report.warnings().get(0), Option.of(kept.getClass()));
    turn.publish(() -> listener.told(text + (dropped.isEmpty() ? "" : " " + dropped) + warning));
  }

  /** Whether it deconvolves with a PSF, which gathers light from many slices. */
  private static boolean isDeep(Invocation invocation) {
    String microscope = invocation.text("microscope");
    return microscope != null
        && invocation.text("mode").equals("3d")
        && !(microscope.equals("none") && invocation.text("psf") == null);
  }

  /** The smallest patch with choices of its own, since those for a whole stack take seconds. */
  private void glimpse(Invocation invocation, Turn turn) {
    SlicePreview slice = new SlicePreview(image, SLICES_FOR_PSF);
    List<Rectangle> areas = slice.patches();
    if (!areas.isEmpty()) {
      Roi patch = slice.pixels(invocation, areas.get(0), turn);
      turn.publish(() -> showPatch(patch));
    }
  }

  private void draw(Invocation invocation, Turn turn) {
    boolean deep = isDeep(invocation);
    SlicePreview slice = deep ? new SlicePreview(image, SLICES_FOR_PSF) : new SlicePreview(image);

    // A map of the noise is relative to all that it covers, so a patch would get another strength.
    boolean mapped = String.valueOf(invocation.text("variation")).contains("map");
    for (Rectangle area : mapped ? Collections.<Rectangle>emptyList() : slice.patches()) {
      if (!deep || slice.isQuick(area)) {
        Roi patch = slice.pixels(invocation, area, turn);
        turn.publish(() -> showPatch(patch));
      }
    }
    if (deep && !slice.isQuick(slice.whole())) {
      return;
    }
    Roi whole = slice.pixels(invocation, slice.whole(), turn);
    turn.publish(
        () -> {
          lastWhole = whole;
          overlay.show(Collections.singletonList(whole));
        });
  }

  /** The last picture stays around it, so that nothing flickers, and a frame marks what is new. */
  private void showPatch(Roi patch) {
    List<Roi> picture =
        new ArrayList<>(
            lastWhole == null ? Collections.emptyList() : Collections.singletonList(lastWhole));
    picture.add(patch);
    picture.add(new Roi(patch.getBounds()));
    overlay.show(picture);
  }

  /** Returns once the thread has stopped and the window is as it was. */
  @Override
  public void close() {
    try {
      work.close();
    } finally {
      // ImageJ holds on to its last dialog, and so to this.
      kept = null;
      lastWhole = null;
      lastSearch.keep(false);
      overlay.close();
    }
  }
}
