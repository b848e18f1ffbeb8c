package plateau.imagej;

import ij.ImagePlus;
import ij.gui.ImageRoi;
import ij.gui.Roi;
import java.awt.Rectangle;
import java.util.ArrayList;
import java.util.List;
import java.util.function.UnaryOperator;
import net.imglib2.RandomAccessibleInterval;
import net.imglib2.type.numeric.RealType;
import net.imglib2.view.Views;
import plateau.command.PlateauCommand;
import plateau.command.Source;
import plateau.grid.Monitor;
import plateau.host.Invocation;
import plateau.option.Option;
import plateau.pipeline.LastSearch;

/** What a command would make of the current slice, as something to draw over it. */
final class SlicePreview {
  /** A volume is previewed with as many slices around the current one as make this many pixels. */
  private static final int SLAB_PIXELS = 1_500_000;

  /** Chosen: takes about half a minute. */
  private static final int MOST_DEEP_PIXELS = 8_000_000;

  private static final int MOST_SLICES_AROUND = 4;

  /** Few enough for the slowest scheme to show at once. */
  private static final int FIRST_PIXELS = 160 * 160;

  private static final int GROWTH = 4;

  private final ImagePlus image;
  private final int first;
  private final int last;

  private final int z;
  private final int frame;

  /** With as many slices around the current one as are quick. */
  SlicePreview(ImagePlus image) {
    this(
        image,
        Math.max(
            0,
            Math.min(
                MOST_SLICES_AROUND, (SLAB_PIXELS / image.getWidth() / image.getHeight() - 1) / 2)));
  }

  SlicePreview(ImagePlus image, int around) {
    this.image = image;
    this.z = image.getZ();
    this.frame = image.getT();
    this.first = Math.max(1, z - around);
    this.last = Math.min(image.getNSlices(), z + around);
  }

  Rectangle whole() {
    return new Rectangle(image.getWidth(), image.getHeight());
  }

  /** Whether an area, with all its slices, is small enough to deconvolve for a look. */
  boolean isQuick(Rectangle area) {
    return (long) area.width * area.height * (last - first + 1) <= MOST_DEEP_PIXELS;
  }

  /** Growing squares around where the user is looking, all much smaller than the slice. */
  List<Rectangle> patches() {
    Roi selection = image.getRoi();
    Rectangle focus =
        selection != null && selection.isArea()
            ? selection.getBounds().intersection(whole())
            : image.getCanvas() == null ? whole() : image.getCanvas().getSrcRect();
    List<Rectangle> patches = new ArrayList<>();
    double limit = Math.sqrt((double) image.getWidth() * image.getHeight()) / 2;
    int edge = (int) Math.sqrt((double) FIRST_PIXELS / (last - first + 1));
    for (; edge < limit && !focus.isEmpty(); edge *= GROWTH) {
      int x = (int) focus.getCenterX() - edge / 2;
      int y = (int) focus.getCenterY() - edge / 2;
      patches.add(new Rectangle(x, y, edge, edge).intersection(whole()));
    }
    return patches;
  }

  /** The denoised pixels of an area. */
  Roi pixels(Invocation invocation, Rectangle area, Monitor monitor) {
    ImagePlusRun run = runOn(invocation, area, UnaryOperator.identity());
    run.compute(monitor);
    Option main = invocation.outputs().get(0);
    ImagePlus result = run.toImage(main, main.image(run.execution.command));
    result.setPosition(Math.min(image.getC(), result.getNChannels()), slice(), 1);
    if (run.execution.command.report().brightens()) {
      result.resetDisplayRange(); // To this slice, which may lack the brightest objects.
    }
    return new ImageRoi(area.x, area.y, result.getBufferedImage());
  }

  /** A segmentation of all that the current slice depends on: its volume, or itself. */
  PlateauCommand segment(Invocation invocation, LastSearch lastSearch, Monitor monitor) {
    ImagePlusRun run = runOn(invocation, whole(), this::slabOf);
    run.share(lastSearch);
    run.compute(monitor);
    return run.execution.command;
  }

  /** The current slice among those that are taken, from 1. */
  int slice() {
    return z - first + 1;
  }

  /** Text that is equal for previews that take the same pixels. */
  String part() {
    return first + "-" + last + "/" + frame;
  }

  private ImagePlusRun runOn(Invocation invocation, Rectangle area, UnaryOperator<Source> cut) {
    Source source = Sources.of(image);
    long[] min = {area.x, area.y, 0, first - 1L, frame - 1L};
    long[] size = {area.width, area.height, source.image.dimension(2), last - first + 1L, 1};
    Source part = source.with(Views.offsetInterval(source.image, min, size));
    part.series = source.image;
    if (source.selection != null) {
      part.selection = Views.translateInverse(source.selection, area.x, area.y);
    }
    return new ImagePlusRun(invocation, image, part, cut);
  }

  /** A second image's slices and frame, where it has as many as the image. */
  private Source slabOf(Source second) {
    // The labels of a time series may be a plain stack, and the other way round.
    boolean swapped =
        second.image.dimension(3) == image.getNFrames()
            && second.image.dimension(4) == image.getNSlices()
            && Math.min(image.getNFrames(), image.getNSlices()) == 1;
    RandomAccessibleInterval<? extends RealType<?>> pixels =
        swapped ? Views.permute(second.image, 3, 4) : second.image;
    long[] min = new long[5];
    long[] size = pixels.dimensionsAsLongArray();
    if (size[3] == image.getNSlices()) {
      min[3] = first - 1L;
      size[3] = last - first + 1L;
    }
    if (size[4] == image.getNFrames()) {
      min[4] = frame - 1L;
      size[4] = 1;
    }
    return second.with(Views.offsetInterval(pixels, min, size));
  }
}
