package plateau.imagej;

import ij.IJ;
import ij.ImagePlus;
import ij.Prefs;
import ij.WindowManager;
import java.io.File;
import net.imglib2.RandomAccessibleInterval;
import net.imglib2.type.numeric.RealType;
import plateau.command.ImageCommand;
import plateau.command.Invocation;
import plateau.command.Option;
import plateau.command.PlateauCommand;
import plateau.command.PlateauSample;
import plateau.command.Style;
import plateau.grid.InputException;
import plateau.grid.Monitor;

/** One run of a command on an ImageJ image. */
final class Run {
  final Invocation invocation;

  /** Null for a command that takes no image. */
  final ImagePlus image;

  final PlateauCommand command;

  Run(Invocation invocation, ImagePlus image) {
    this.invocation = invocation;
    this.image = image;
    this.command = invocation.configure(name -> Sources.of(find(name)).calibrated());
    if (image != null) {
      ((ImageCommand) command).setSource(Sources.of(image));
    }
  }

  private static ImagePlus find(String titleOrPath) {
    ImagePlus found = WindowManager.getImage(titleOrPath);
    if (found == null && new File(titleOrPath).isFile()) {
      found = IJ.openImage(titleOrPath);
    }
    if (found == null) {
      throw new InputException(
          "\"" + titleOrPath + "\" is neither an open image nor an image file. Check the name.");
    }
    return found;
  }

  void compute(Monitor monitor) {
    command.watch(monitor, Prefs.getThreads());
    command.run();
    if (image != null && Sources.isIndexedColour(image)) {
      command.report().warn("The image has indexed colours, so it was processed as RGB.");
    }
  }

  /** An output image with the source's metadata. */
  ImagePlus toImage(Option output) {
    RandomAccessibleInterval<? extends RealType<?>> pixels = output.image(command);
    boolean intensities = !output.has(Style.LABELS) && !output.has(Style.DERIVED);
    ImagePlus made =
        Results.toImage(pixels, intensities && image != null && Sources.isColour(image));
    if (image == null) {
      double[] spacing = ((PlateauSample) command).spacing();
      made.getCalibration().pixelDepth = spacing[2];
    } else {
      made = Appearance.carryOver(image, made, intensities);
    }
    if (output.has(Style.LABELS)) {
      Appearance.showAsLabels(made);
    }
    return made;
  }
}
