package plateau.imagej;

import ij.IJ;
import ij.ImagePlus;
import ij.Prefs;
import ij.WindowManager;
import ij.io.FileInfo;
import ij.io.TiffDecoder;
import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.Paths;
import java.util.concurrent.atomic.AtomicInteger;
import plateau.grid.InputException;
import plateau.grid.Internal;
import plateau.host.BioFormatsFile;
import plateau.host.Levels;
import plateau.host.Reflected;
import plateau.host.SeriesOptics;
import plateau.imagej.job.DicomFolder;

/**
 * What the shipped macros {@code call} to open and check their files. Bio-Formats' own menu item
 * does not run headless, and from one file of a set it opens the images of all.
 */
@Internal
public final class MacroFiles {
  private static final String MAKERS = "czi|nd2|lif|oib|oif|oir|vsi|ims|dv|zvi|lsm|stk";
  private static final String PLAIN = "tiff?|png|jpe?g|dcm|bmp|pgm|fits";
  private static final String IMPORTER = "loci.plugins.in.ImporterOptions";
  private static final String SETTINGS = "loci.plugins.util.LociPrefs";

  private static final AtomicInteger UNFINISHED = new AtomicInteger();
  private static boolean watching;

  /** Of the image whose choices the others get, for the macro that runs on each thread. */
  private static final ThreadLocal<Levels> FIRST = new ThreadLocal<>();

  private MacroFiles() {}

  /**
   * ImageJ exits with 0 whatever became of a macro. Where it has no windows, it will now exit with
   * 1 unless {@link #finish} follows.
   */
  public static synchronized void begin() {
    UNFINISHED.incrementAndGet();
    FIRST.remove();
    if (!watching && !Display.hasWindows()) {
      watching = true;
      Runtime.getRuntime().addShutdownHook(new Thread(MacroFiles::failIfUnfinished));
    }
  }

  public static void finish() {
    UNFINISHED.decrementAndGet();
  }

  private static void failIfUnfinished() {
    if (UNFINISHED.get() > 0) {
      Runtime.getRuntime().halt(1);
    }
  }

  /**
   * The numbers of the images for which a folder's file stands, from 1 and with spaces between
   * them. It logs why if there are none, and returns "failed" if the file cannot be read.
   */
  public static String images(String path) {
    Path file = Paths.get(path);
    if (!isImported(path)) {
      if (hasExtension(path, PLAIN)) {
        return "1";
      }
      return passOver(
          file, hasExtension(path, MAKERS) ? ": it needs Bio-Formats, which comes with Fiji" : "");
    }
    try (BioFormatsFile opened = BioFormatsFile.open(file, MacroFiles::reader)) {
      StringBuilder numbers = new StringBuilder();
      Path main = file;
      for (int n = 0; n < opened.series().size(); n++) {
        main = mainFile(opened, opened.series().get(n), file);
        if (Files.isSameFile(main, file)) {
          numbers.append(' ').append(n + 1);
        }
      }
      return numbers.length() > 0
          ? numbers.substring(1)
          : passOver(file, ": it is read with " + main.getFileName());
    } catch (IOException | InputException e) {
      return fail(path, e.getMessage());
    }
  }

  /** Of the files of one image that a run over their folder meets, the one that stands for it. */
  private static Path mainFile(BioFormatsFile opened, int series, Path file) {
    String extension = file.toString().replaceFirst("(?s).*\\.", ".");
    return opened.filesOf(series).stream()
        .filter(used -> used.toString().endsWith(extension))
        .map(used -> file.resolveSibling(used.getFileName()))
        .filter(Files::exists)
        .findFirst()
        .orElse(file);
  }

  /** The same as {@link #open(String, String)} for a macro that takes one image. */
  public static String open(String path) {
    return open(path, "");
  }

  /**
   * Makes one of a file's {@link #images} the active image, or a folder of DICOM slices; or logs
   * why not and returns "failed".
   */
  public static String open(String path, String number) {
    if (!new File(path).exists()) {
      return fail(path, "It does not exist. Check the path.");
    }
    try {
      if (new File(path).isDirectory()) {
        DicomFolder.open(new File(path)).show();
        return "";
      }
      if (isImported(path)) {
        imported(Paths.get(path), number).show();
        return "";
      }
      if (isOme(path)) {
        IJ.log(
            "Warning: "
                + path
                + ": Without Bio-Formats, the planes of an OME-TIFF are all taken as slices.");
      }
      int before = WindowManager.getImageCount();
      IJ.redirectErrorMessages();
      IJ.open(path);
      return WindowManager.getImageCount() > before ? "" : fail(path, "ImageJ cannot open it.");
    } catch (IOException | RuntimeException | LinkageError e) {
      return fail(path, e instanceof InputException ? e.getMessage() : e.toString());
    }
  }

  /** Warns if the active image is far from the first that this was called for. */
  public static void checkAlike(String name) {
    Levels levels = new Levels(Sources.of(WindowManager.getCurrentImage()));
    if (FIRST.get() == null) {
      FIRST.set(levels);
    }
    levels
        .warningsBeside(FIRST.get(), "alike")
        .forEach(warning -> IJ.log("Warning: " + name + ": " + warning));
  }

  private static ImagePlus imported(Path file, String number) throws IOException {
    Reflected options = type(IMPORTER).create();
    boolean withoutIndex;
    String optics;
    try (BioFormatsFile opened = BioFormatsFile.open(file, MacroFiles::reader)) {
      int series = opened.series().get(number.isEmpty() ? 0 : Integer.parseInt(number) - 1);
      opened.select(series).forEach(warning -> IJ.log("Warning: " + file + ": " + warning));
      if (number.isEmpty() && opened.series().size() > 1) {
        IJ.log(
            "Warning: "
                + file
                + " holds "
                + opened.series().size()
                + " images, and only the first is processed.");
      }
      withoutIndex = opened.withoutIndex;
      optics = SeriesOptics.lines(opened, series);
      options.call("clearSeries");
      // The importer counts each level of a pyramid as a series.
      options.call("setSeriesOn", opened.reader.whole("seriesToCoreIndex", series), true);
    }
    options.call("setId", file.toAbsolutePath().toString());
    options.call("setQuiet", true);
    options.call("setStackOrder", "XYCZT");
    String useIndex = (String) type(SETTINGS).field("PREF_ND2_CHUNKMAP");
    boolean usual = Prefs.get(useIndex, true);
    Prefs.set(useIndex, usual && !withoutIndex);
    try {
      ImagePlus image = ((ImagePlus[]) type("loci.plugins.BF").call("openImagePlus", options))[0];
      // The importer's Info has only the maker's keys, which often do not say whose a value is.
      if (!optics.isEmpty()) {
        String info = image.getInfoProperty();
        image.setProperty("Info", info == null ? optics : info.trim() + "\n" + optics);
      }
      return image;
    } finally {
      Prefs.set(useIndex, usual);
    }
  }

  private static boolean isImported(String path) {
    return IJ.getClassLoader().getResource(IMPORTER.replace('.', '/') + ".class") != null
        && (hasExtension(path, MAKERS + "|ome\\.(tiff?|btf|tf[28])") || isOme(path));
  }

  /** Not every OME-TIFF says so in its name. */
  private static boolean isOme(String path) {
    if (!hasExtension(path, "tiff?")) {
      return false;
    }
    try {
      File file = new File(path).getAbsoluteFile();
      FileInfo[] pages = new TiffDecoder(file.getParent() + "/", file.getName()).getTiffInfo();
      return pages != null && String.valueOf(pages[0].description).contains("<OME");
    } catch (IOException | RuntimeException e) {
      return false; // Opening it will say what is wrong.
    }
  }

  private static boolean hasExtension(String path, String extensions) {
    return path.matches("(?is).*\\.(" + extensions + ")");
  }

  /** With the user's settings, and so with the series that the importer will see. */
  private static Reflected reader() {
    // Unless it is set up already, as in Fiji, its log has every step.
    type("loci.common.DebugTools").call("enableLogging", "ERROR");
    return type(SETTINGS).object("makeImageReader");
  }

  private static Reflected type(String name) {
    return Reflected.type(IJ.getClassLoader(), name);
  }

  private static String passOver(Path file, String reason) {
    IJ.log("Passed over " + file.getFileName() + reason);
    return "";
  }

  private static String fail(String path, String reason) {
    IJ.log("Error: " + path + ": " + reason);
    return "failed";
  }
}
