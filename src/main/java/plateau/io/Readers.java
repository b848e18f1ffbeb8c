package plateau.io;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.nio.file.FileSystemException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Set;
import java.util.concurrent.CancellationException;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import plateau.grid.InputException;
import plateau.grid.Internal;
import plateau.io.dicom.DicomFile;
import plateau.io.dicom.DicomSeries;
import plateau.io.nifti.NiftiReader;
import plateau.io.raster.RasterReader;
import plateau.io.raw.Bytes;
import plateau.io.tiff.TiffDirectory;
import plateau.io.tiff.TiffReader;
import plateau.io.volume.MghReader;
import plateau.io.volume.MrcReader;
import plateau.io.zarr.ZarrReader;

/** Opens an image by what is in its file, whatever its name. */
public final class Readers {
  private static final int SIGNATURE_BYTES = 352;
  private static final Pattern IMAGE_NAME =
      Pattern.compile(
          "(?is)(.*?)(\\.ome)?\\.(tiff?|btf|tf[28]|lsm|stk|png|jpe?g|dcm|dicom|ima|zarr|mgz|(nii|hdr|img|mgh|mrcs?)(\\.gz)?)");

  private Readers() {}

  /** Opens one file, one OME-Zarr folder, or the files of a DICOM series. */
  public static Picture open(List<Path> files) {
    return open(files, Part.FIRST);
  }

  static Picture open(List<Path> files, int index) {
    Path first = files.get(0);
    return guarded(
        () -> {
          if (Files.isDirectory(first)) {
            return ZarrReader.read(first);
          }
          ByteBuffer start = signature(first);
          String vendor = VendorFormats.nameOf(first);
          if (vendor != null) {
            throw FormatException.unsupported(vendor, VendorFormats.ROUTE);
          }
          if (isDicom(first)) {
            return DicomSeries.read(files, index);
          }
          if (TiffDirectory.recognises(start) && !NiftiReader.isOfPair(first)) {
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
        });
  }

  @Internal
  public static ByteBuffer signature(Path file) throws IOException {
    try (Bytes bytes = new Bytes(file)) {
      byte[] start = bytes.read(0, Math.min(bytes.size, SIGNATURE_BYTES)).array();
      return ByteBuffer.wrap(Arrays.copyOf(start, SIGNATURE_BYTES));
    }
  }

  /** Whether a folder's entry is an image: by its name or, as DICOM often has none, its content. */
  public static boolean isImage(Path path) {
    if (Files.isDirectory(path)) {
      return OmeZarr.isStore(path) || Format.of(path) == Format.ZARR;
    }
    String name = path.getFileName().toString();
    try {
      return IMAGE_NAME.matcher(name).matches()
          || (!name.equalsIgnoreCase("DICOMDIR")
              && Files.isRegularFile(path)
              && DicomFile.hasPreamble(signature(path)));
    } catch (IOException e) {
      return false;
    }
  }

  /** The header of an MRC file, or bare voxels, can begin as an old DICOM file does. */
  static boolean isDicom(Path path) {
    try {
      if (!Files.isRegularFile(path)) {
        return false;
      }
      ByteBuffer start = signature(path);
      return DicomFile.hasPreamble(start)
          || (DicomFile.recognises(start)
              && !NiftiReader.isOfPair(path)
              && !MrcReader.recognises(path));
    } catch (IOException e) {
      return false;
    }
  }

  /** A file's name without its image extension. */
  public static String stem(String name) {
    Matcher matcher = IMAGE_NAME.matcher(name);
    return matcher.matches() ? matcher.group(1) : name;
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

  /**
   * Runs a parser. Numbers from a damaged file can send it or a codec past the end of an array in
   * any number of ways, and all of them mean the same to the user.
   */
  @Internal
  public static <T> T guarded(Parser<T> parser) {
    try {
      return parser.parse();
    } catch (FileSystemException e) {
      throw new UncheckedIOException(e);
    } catch (InputException | UncheckedIOException | CancellationException e) {
      throw e;
    } catch (IOException e) {
      throw FormatException.damaged(
          e.getMessage() == null ? "its data ends early" : e.getMessage(), e);
    } catch (RuntimeException e) {
      throw FormatException.damaged("its contents contradict its header", e);
    }
  }

  /** Reads something from a file. */
  @Internal
  public interface Parser<T> {
    T parse() throws IOException;
  }
}
