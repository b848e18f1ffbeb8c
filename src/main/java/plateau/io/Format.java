package plateau.io;

import java.io.BufferedOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.zip.GZIPOutputStream;
import plateau.grid.InputException;
import plateau.grid.Internal;
import plateau.grid.Lengths;
import plateau.grid.Workers;
import plateau.io.nifti.NiftiWriter;
import plateau.io.raster.PngWriter;
import plateau.io.raw.Palette;
import plateau.io.tiff.TiffWriter;
import plateau.io.zarr.Ngff;

/** The formats that can be written, by a file's name. */
public enum Format {
  TIFF("\\.tiff?"),
  PNG("\\.png"),
  NIFTI("\\.nii"),
  NIFTI_GZIP("\\.nii\\.gz"),
  ZARR("\\.zarr");

  public static final String EXTENSIONS = ".tif, .png, .nii, .nii.gz or .zarr";

  private final Pattern name;

  Format(String extension) {
    this.name = Pattern.compile("(?is).*" + extension);
  }

  /** Null if the name has no extension that can be written. */
  public static Format of(Path file) {
    return Arrays.stream(values())
        .filter(format -> format.name.matcher(file.toString()).matches())
        .findFirst()
        .orElse(null);
  }

  /** Refuses a picture that the format cannot hold. Its pixels are not looked at. */
  public void check(Picture picture) {
    String objection =
        this == PNG
            ? PngWriter.objection(picture)
            : this == TIFF ? TiffWriter.objection(picture) : null;
    if (objection != null) {
      throw new InputException(
          this
              + " cannot hold "
              + objection
              + ". Write "
              + (this == PNG ? ".tif" : ".zarr")
              + " instead.");
    }
  }

  /** Writes a new file or, for OME-Zarr, a new folder. */
  public void write(Picture picture, Path file, Workers workers) throws IOException {
    write(picture, file, file, workers);
  }

  /** The same for a file that will be renamed. A TIFF that is to end in .ome.tif gets OME-XML. */
  @Internal
  public void write(Picture picture, Path file, Path name, Workers workers) throws IOException {
    check(picture);
    if (this == ZARR) {
      Ngff.write(picture, file, workers);
      return;
    }
    try (OutputStream raw = Files.newOutputStream(file);
        OutputStream out =
            new BufferedOutputStream(
                this == NIFTI_GZIP ? new GZIPOutputStream(raw, 1 << 16) : raw, 1 << 16)) {
      if (this == TIFF) {
        new TiffWriter(picture, isOme(name)).write(out);
      } else if (this == PNG) {
        PngWriter.write(picture, out);
      } else {
        NiftiWriter.write(picture, out);
      }
    }
  }

  private static boolean isOme(Path name) {
    return name.toString().matches("(?is).*\\.ome\\.tiff?");
  }

  /** What a file of this name would lose of a picture, or would have to make up, as warnings. */
  @Internal
  public List<String> losses(Picture picture, Path name) {
    boolean nifti = this == NIFTI || this == NIFTI_GZIP;
    boolean tables =
        !picture.labels
            && picture.luts.stream()
                .anyMatch(table -> !Arrays.equals(table, Palette.ramp(0xffffff)));
    Map<String, Boolean> lost = new LinkedHashMap<>();
    lost.put("the pixel size", this == PNG && picture.unit != null);
    lost.put("the orientation", this == PNG && picture.orientation != null);
    lost.put("the channels' names", (nifti || this == PNG) && !picture.channelNames.isEmpty());
    lost.put(
        "the colours",
        tables
            && (nifti
                || this == PNG
                || ((this == ZARR || isOme(name))
                    && !picture.luts.stream().allMatch(Palette::isTint))));
    lost.put(
        "the slices' labels",
        (this != TIFF || isOme(name)) && picture.sliceLabels.stream().distinct().count() > 1);
    lost.put(
        "the unit " + picture.unit,
        this != PNG
            && (this != TIFF || isOme(name))
            && picture.unit != null
            && !picture.unit.startsWith("pixel")
            && Double.isNaN(Lengths.metres(picture.unit)));
    lost.values().removeIf(is -> !is);
    List<String> warnings = new ArrayList<>();
    if (!lost.isEmpty()) {
      warnings.add(
          name.getFileName()
              + " cannot hold "
              + String.join(" or ", lost.keySet())
              + ". A plain .tif can.");
    }
    if (nifti
        && picture.niftiHeader == null
        && picture.orientation == null
        && picture.pixels.dimension(3) > 1
        && "mm".equals(picture.unit)) {
      warnings.add(
          "The input does not say which side is left, so "
              + name.getFileName()
              + " may show it mirrored. Start from the DICOM or NIfTI if that matters.");
    }
    return warnings;
  }
}
