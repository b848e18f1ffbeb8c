package plateau.io;

import java.io.BufferedOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.regex.Pattern;
import java.util.zip.GZIPOutputStream;
import plateau.grid.InputException;
import plateau.grid.Internal;
import plateau.grid.Workers;
import plateau.io.nifti.NiftiWriter;
import plateau.io.raster.PngWriter;
import plateau.io.tiff.TiffWriter;
import plateau.io.zarr.NgffWriter;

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
      NgffWriter.write(picture, file, workers);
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

  static boolean isOme(Path name) {
    return name.toString().matches("(?is).*\\.ome\\.tiff?");
  }
}
