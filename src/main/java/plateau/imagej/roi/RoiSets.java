package plateau.imagej.roi;

import ij.ImagePlus;
import ij.gui.Roi;
import ij.io.RoiDecoder;
import ij.plugin.frame.RoiManager;
import java.awt.GraphicsEnvironment;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.zip.ZipEntry;
import java.util.zip.ZipFile;
import plateau.grid.InputException;

/** The places that hold ROIs. Each gives them in its own order, and under its own names. */
public final class RoiSets {
  /** What an option calls the two that are no files. */
  public static final String MANAGER = "ROI Manager";

  public static final String OVERLAY = "overlay";

  private static final String EXTENSION = ".roi";

  /** Chosen: an outline of a million corners takes a quarter of this. */
  private static final int MOST_BYTES = 1 << 26;

  private RoiSets() {}

  public static List<Roi> inManager() {
    // In batch mode ImageJ would make one, which it cannot without a screen.
    RoiManager manager = GraphicsEnvironment.isHeadless() ? null : RoiManager.getInstance2();
    List<Roi> rois = new ArrayList<>();
    for (Roi roi : manager == null ? new Roi[0] : manager.getRoisAsArray()) {
      Roi copy = (Roi) roi.clone();
      copy.setName(manager.getName(rois.size()));
      rois.add(copy);
    }
    return rois;
  }

  public static List<Roi> inOverlay(ImagePlus image) {
    return image.getOverlay() == null
        ? Collections.emptyList()
        : Arrays.asList(image.getOverlay().toArray());
  }

  /** Whether a file is one ROI, or a zip of them. ImageJ also saves an image as a zip. */
  public static boolean isRoiFile(Path file) {
    if (!Files.isRegularFile(file) || !endsWith(file.toString(), ".zip")) {
      return Files.isRegularFile(file) && endsWith(file.toString(), EXTENSION);
    }
    try (ZipFile zip = open(file)) {
      return zip.stream().noneMatch(entry -> endsWith(entry.getName(), ".tif"));
    } catch (IOException e) {
      return true; // Reading it will say what is wrong.
    }
  }

  public static List<Roi> read(Path file) {
    try {
      if (endsWith(file.toString(), EXTENSION)) {
        try (InputStream in = Files.newInputStream(file)) {
          return Collections.singletonList(decode(in, file.getFileName().toString()));
        }
      }
      try (ZipFile zip = open(file)) {
        return read(zip);
      }
    } catch (IOException
        | IndexOutOfBoundsException
        | NegativeArraySizeException
        | IllegalArgumentException e) {
      throw new InputException(
          file
              + " is no RoiSet, or is damaged ("
              + e.getMessage()
              + "). Save it again from the ROI Manager.",
          e);
    }
  }

  private static List<Roi> read(ZipFile zip) throws IOException {
    List<Roi> rois = new ArrayList<>();
    for (ZipEntry entry : Collections.list(zip.entries())) {
      String name = entry.getName().replaceFirst(".*/", "");
      // The Finder adds a hidden twin of each file to its archives.
      if (endsWith(name, EXTENSION) && !name.startsWith("._")) {
        try (InputStream in = zip.getInputStream(entry)) {
          rois.add(decode(in, name));
        }
      }
    }
    if (rois.isEmpty() && zip.size() > 0) {
      throw new IOException("it holds no .roi files");
    }
    return rois;
  }

  /** Any bytes are a name in this code page, whatever wrote them. */
  private static ZipFile open(Path file) throws IOException {
    return new ZipFile(file.toFile(), StandardCharsets.ISO_8859_1);
  }

  private static Roi decode(InputStream in, String name) throws IOException {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    byte[] buffer = new byte[4096];
    for (int count = in.read(buffer); count >= 0; count = in.read(buffer)) {
      bytes.write(buffer, 0, count);
      if (bytes.size() > MOST_BYTES) {
        throw new IOException(name + " is too large for a ROI");
      }
    }
    Roi roi = new RoiDecoder(bytes.toByteArray(), name).getRoi();
    if (roi == null) {
      throw new IOException(name + " has no outline");
    }
    roi.setName(name.substring(0, name.length() - EXTENSION.length()));
    return roi;
  }

  private static boolean endsWith(String name, String extension) {
    return name.toLowerCase(Locale.ROOT).endsWith(extension);
  }
}
