package plateau.imagej;

import ij.IJ;
import ij.ImagePlus;
import ij.Prefs;
import ij.VirtualStack;
import ij.WindowManager;
import ij.gui.Roi;
import ij.io.FileInfo;
import ij.measure.Calibration;
import java.io.File;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import net.imglib2.RandomAccessibleInterval;
import net.imglib2.type.numeric.RealType;
import plateau.command.ChanVeseSegment;
import plateau.command.MeasureObjects;
import plateau.command.Report;
import plateau.command.Source;
import plateau.grid.InputException;
import plateau.grid.Lengths;
import plateau.grid.Monitor;
import plateau.host.Execution;
import plateau.host.FileStamp;
import plateau.host.Invocation;
import plateau.imagej.roi.RoiImage;
import plateau.imagej.roi.RoiSets;
import plateau.option.Numbers;
import plateau.option.Option;
import plateau.option.Style;
import plateau.pipeline.LastSearch;

/** One run of a command on an ImageJ image. */
public final class ImagePlusRun {
  public final Invocation invocation;

  /** Null for a command that takes no image. */
  public final ImagePlus image;

  public final Execution execution;

  private final List<FileStamp> stamps = new ArrayList<>();
  private final List<String> warnings = new ArrayList<>();

  public ImagePlusRun(Invocation invocation, ImagePlus image) {
    this(invocation, image, image == null ? null : Sources.of(image), UnaryOperator.identity());
  }

  /** For a part of the image. {@code cut} gives the same part of a mask or the like. */
  ImagePlusRun(Invocation invocation, ImagePlus image, Source part, UnaryOperator<Source> cut) {
    this.invocation = invocation;
    this.image = image;
    this.execution = new Execution(invocation, part, name -> cut.apply(secondImage(name)));
    stamped(image);
  }

  private Source secondImage(String name) {
    if (!invocation.namesObjects(name)) {
      return Sources.of(stamped(find(name)));
    }
    List<Roi> rois = WindowManager.getImage(name) == null ? roisCalled(name) : null;
    if (rois != null) {
      return RoiImage.of(rois, name, Sources.of(image), warnings::add);
    }
    ImagePlus labels = stamped(find(name));
    if (labels == image) {
      warnings.add(
          "The objects are the active image itself, so its intensities are only their numbers. To measure another image, click its window first.");
    }
    return Sources.ofLabels(labels);
  }

  /** Null if the name does not stand for ROIs. */
  private List<Roi> roisCalled(String name) {
    boolean manager = name.equalsIgnoreCase(RoiSets.MANAGER);
    if (!manager && !name.equalsIgnoreCase(RoiSets.OVERLAY)) {
      File file = new File(name);
      return file.isFile() && RoiSets.isRoiFile(file.toPath()) ? RoiSets.read(file.toPath()) : null;
    }
    List<Roi> rois = manager ? RoiSets.inManager() : RoiSets.inOverlay(image);
    if (rois.isEmpty()) {
      throw new InputException(
          "The " + name + " has no ROIs. Add some, or name a label image or a RoiSet file.");
    }
    return rois;
  }

  /** Whether it only measures the ROIs of a place, which then needs no copies of them. */
  boolean measures(String place) {
    return execution.command instanceof MeasureObjects
        && invocation.options().stream()
            .anyMatch(
                option -> option.takesObjects() && place.equalsIgnoreCase(invocation.text(option)));
  }

  private ImagePlus stamped(ImagePlus input) {
    stamps.add(new FileStamp(filesBehind(input)));
    return input;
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

  /** Lets a segmentation take up the search of an earlier run. Other commands have none. */
  void share(LastSearch lastSearch) {
    if (execution.command instanceof ChanVeseSegment) {
      ((ChanVeseSegment) execution.command).share(lastSearch);
    }
  }

  public Report compute(Monitor monitor) {
    Report report = execution.run(monitor, Prefs.getThreads());
    stamps.forEach(FileStamp::requireUnchanged);
    warnings.forEach(report::warn);
    if (image != null && Sources.isIndexedColour(image)) {
      report.warn("The image has indexed colours, so it was processed as RGB.");
    }
    if (invocation.entry().givesObjects()) {
      doubtCalibration(image.getCalibration(), report);
    }
    return report;
  }

  /** ImageJ takes a file's resolution for a calibration. Sizes stay those of Measure. */
  private static void doubtCalibration(Calibration calibration, Report report) {
    String unit = calibration.getUnit();
    if (Lengths.metres(unit) == Lengths.metres("inch")
        || Lengths.isOfScreen(calibration.pixelWidth, unit)) {
      report.warn(
          "Sizes are by a pixel of "
              + Numbers.rounded(calibration.pixelWidth, 3)
              + " "
              + unit
              + ", which may be a screen's or a printer's resolution. Check it in Image > Properties.");
    }
  }

  /** Those that a virtual stack reads its planes from when they are asked for. */
  private static List<Path> filesBehind(ImagePlus image) {
    if (image == null || !image.getStack().isVirtual()) {
      return Collections.emptyList();
    }
    Set<File> files = new LinkedHashSet<>();
    FileInfo opened = image.getOriginalFileInfo();
    if (opened != null && opened.directory != null && opened.fileName != null) {
      files.add(new File(opened.directory, opened.fileName));
    }
    if (image.getStack().getClass() == VirtualStack.class) {
      VirtualStack folder = (VirtualStack) image.getStack();
      for (int n = 1; folder.getDirectory() != null && n <= folder.size(); n++) {
        files.add(new File(folder.getDirectory(), folder.getFileName(n)));
      }
    }
    return files.stream().filter(File::isFile).map(File::toPath).collect(Collectors.toList());
  }

  /** An output image with the source's metadata. */
  ImagePlus toImage(Option output, RandomAccessibleInterval<? extends RealType<?>> pixels) {
    boolean intensities = !output.has(Style.LABELS) && !output.has(Style.DERIVED);
    ImagePlus made =
        Results.toImage(pixels, intensities && image != null && Sources.isColour(image));
    if (image == null) {
      made.getCalibration().pixelDepth = execution.spacing()[2];
    } else {
      made = Appearance.carryOver(image, made, intensities);
    }
    if (output.key().equals("psfimage") || execution.command.report().brightens()) {
      Appearance.fitDisplayRanges(made);
    }
    if (output.has(Style.LABELS)) {
      Appearance.colourLabels(made);
    }
    return made;
  }
}
