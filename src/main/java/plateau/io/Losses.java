package plateau.io;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;
import plateau.grid.Internal;
import plateau.grid.Lengths;
import plateau.io.raw.Palette;

/** What a file would lose of a picture, or would have to make up. */
@Internal
public final class Losses {
  private Losses() {}

  /** As warnings. */
  public static List<String> of(Picture picture, Path name) {
    Format format = Format.of(name);
    List<String> warnings = new ArrayList<>();
    List<String> lost =
        format == Format.TIFF && !Format.isOme(name)
            ? Collections.emptyList()
            : lost(picture, format);
    if (!lost.isEmpty()) {
      warnings.add(
          name.getFileName() + " cannot hold " + String.join(" or ", lost) + ". A plain .tif can.");
    }
    boolean unoriented = picture.niftiHeader == null && picture.orientation == null;
    if ((format == Format.NIFTI || format == Format.NIFTI_GZIP)
        && unoriented
        && picture.pixels.dimension(3) > 1
        && "mm".equals(picture.unit)) {
      warnings.add(
          "The input does not say which side is left, so "
              + name.getFileName()
              + " may show it mirrored. Start from the DICOM or NIfTI if that matters.");
    }
    return warnings;
  }

  private static List<String> lost(Picture picture, Format format) {
    boolean png = format == Format.PNG;
    boolean hasChannels = format == Format.TIFF || format == Format.ZARR;
    Predicate<byte[]> held =
        hasChannels ? Palette::isTint : table -> Arrays.equals(table, Palette.ramp(0xffffff));
    boolean calibrated = picture.unit != null && !picture.unit.startsWith("pixel");
    Map<String, Boolean> lost = new LinkedHashMap<>();
    lost.put("the pixel size", png && calibrated);
    lost.put("the orientation", png && picture.orientation != null);
    lost.put("the channels' names", !hasChannels && !picture.channelNames.isEmpty());
    lost.put("the colours", !picture.labels && !picture.luts.stream().allMatch(held));
    lost.put("the slices' labels", picture.sliceLabels.stream().distinct().count() > 1);
    lost.put(
        "the unit " + picture.unit,
        !png && calibrated && Double.isNaN(Lengths.metres(picture.unit)));
    lost.values().removeIf(is -> !is);
    return new ArrayList<>(lost.keySet());
  }
}
