package plateau.io;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import plateau.grid.InputException;
import plateau.grid.Internal;
import plateau.io.bioformats.BioFormatsReader;
import plateau.io.bioformats.Installation;
import plateau.io.dicom.DicomSeries;
import plateau.io.nifti.NiftiReader;
import plateau.io.raster.RasterReader;
import plateau.io.raw.Signature;
import plateau.io.tiff.TiffDirectory;
import plateau.io.tiff.TiffReader;
import plateau.io.volume.MghReader;
import plateau.io.volume.MrcReader;
import plateau.io.zarr.ZarrReader;

/** Opens an image by what is in its file, whatever its name. */
public final class Readers {
  private Readers() {}

  /** Opens one file, one OME-Zarr folder, or the files of a DICOM series. */
  public static Picture open(List<Path> files) {
    try {
      return read(files, Part.FIRST);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /** Opens an image that a {@link Listing} has found. */
  @Internal
  public static Picture openPart(Part part) {
    part.throwFault();
    try {
      if (part.isReadByBioFormats()) {
        return BioFormatsReader.read(part.files().get(0), part.index);
      }
      return part.isSlices()
          ? NumberedSlices.read(part.files(), file -> open(Collections.singletonList(file)))
          : read(part.files(), part.index);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  private static Picture read(List<Path> files, int index) throws IOException {
    try {
      return readOurselves(files, index);
    } catch (FormatException e) {
      if (e.isForBioFormats() && Installation.isNamed()) {
        return BioFormatsReader.read(files.get(0), index);
      }
      throw e;
    }
  }

  /** Whether Bio-Formats will read a file, and so has to say which images are in it. */
  static boolean goesToBioFormats(Path file) throws IOException {
    if (!Installation.isNamed() || Files.isDirectory(file)) {
      return false;
    }
    // Trying would unpack the whole of a PNG or a .nii.gz.
    if (FileKinds.isImage(file)
        && !TiffDirectory.recognises(Signature.of(file))
        && VendorFormats.nameOf(file) == null) {
      return false;
    }
    try {
      readOurselves(Collections.singletonList(file), Part.FIRST).close();
      return false;
    } catch (InputException e) {
      return e instanceof FormatException && ((FormatException) e).isForBioFormats();
    }
  }

  private static Picture readOurselves(List<Path> files, int index) throws IOException {
    Path first = files.get(0);
    if (Files.isDirectory(first)) {
      return ZarrReader.read(first);
    }
    ByteBuffer start = Signature.of(first);
    String vendor = VendorFormats.nameOf(first);
    if (vendor != null) {
      throw FormatException.needsBioFormats(vendor);
    }
    if (FileKinds.isDicom(first)) {
      return DicomSeries.read(files, index);
    }
    if (TiffDirectory.recognises(start) && !NiftiReader.isOfPair(first)) {
      // Under a name such as .svs or .ndpi, a TIFF has more to it than we would see.
      if (!FileKinds.isImage(first) && Installation.isNamed()) {
        throw FormatException.needsBioFormats("a maker's kind of TIFF");
      }
      return TiffReader.read(first, index);
    }
    if (MghReader.recognises(first)) {
      return MghReader.read(first);
    }
    if (MrcReader.recognises(first)) {
      return MrcReader.read(first);
    }
    return NiftiReader.recognises(start) || NiftiReader.isOfPair(first)
        ? NiftiReader.read(first)
        : RasterReader.read(first);
  }

  /** Whether a folder's entry is an image: by its name or, as DICOM often has none, its content. */
  public static boolean isImage(Path path) {
    return FileKinds.isImage(path);
  }

  /** A file's name without its image extension. */
  public static String stem(String name) {
    return FileKinds.stem(name);
  }

  /** Sorts files into images: the slices of each DICOM series together, and any other by itself. */
  public static List<List<Path>> group(List<Path> files) {
    List<List<Path>> groups =
        Listing.of(files).parts.stream()
            .filter(Part::isSeries)
            .map(Part::files)
            .distinct()
            .collect(Collectors.toList());
    Set<Path> grouped = groups.stream().flatMap(List::stream).collect(Collectors.toSet());
    files.stream()
        .filter(file -> !grouped.contains(file))
        .forEach(file -> groups.add(Collections.singletonList(file)));
    groups.sort(Comparator.comparingInt(group -> files.indexOf(group.get(0))));
    return groups;
  }
}
