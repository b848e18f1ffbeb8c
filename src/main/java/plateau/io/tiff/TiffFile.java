package plateau.io.tiff;

import java.io.Closeable;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.AbstractList;
import java.util.List;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import plateau.io.FormatException;
import plateau.io.raw.Bytes;

/** An open TIFF with its directories. */
final class TiffFile implements Closeable {
  private static final int REDUCED_OR_MASK = 0b101;

  final Path path;
  final Bytes bytes;
  final List<TiffDirectory> directories;

  /** Of the first page that is no thumbnail. */
  final TiffDirectory tags;

  /** Reads so many directories at most. */
  TiffFile(Path path, int most) throws IOException {
    this.path = path;
    this.bytes = new Bytes(path);
    try {
      this.directories = TiffDirectory.chain(bytes, most);
      this.tags =
          directories.stream().filter(TiffFile::isFullSize).findFirst().orElse(directories.get(0));
    } catch (RuntimeException e) {
      bytes.close();
      throw e;
    }
  }

  /** A further file of an image. It needs no closing. */
  static TiffFile companion(Path path) throws IOException {
    if (!Files.isRegularFile(path)) {
      throw FormatException.unsupported(
          "this image without its file " + path.getFileName(),
          "Put that beside it, under that name");
    }
    TiffFile file = new TiffFile(path, Integer.MAX_VALUE);
    file.bytes.release(path);
    return file;
  }

  private static boolean isFullSize(TiffDirectory directory) {
    return (directory.number(TiffDirectory.SUBFILE_TYPE, 0) & REDUCED_OR_MASK) == 0;
  }

  /** Empty if none is of that kind. */
  String description(Predicate<String> kind) {
    return Stream.of(TiffDirectory.DESCRIPTION, TiffDirectory.SECOND_DESCRIPTION)
        .map(tags::text)
        .filter(kind)
        .findFirst()
        .orElse("");
  }

  /** The pages that are like the first. */
  List<Place> places(List<String> warnings) {
    List<Place> full =
        IntStream.range(0, directories.size())
            .filter(n -> directories.get(n) == tags || isFullSize(directories.get(n)))
            .mapToObj(n -> new Place(this, n, 0))
            .collect(Collectors.toList());
    int all = full.size();
    full.removeIf(place -> !shapeOf(place.tags()).equals(shapeOf(tags)));
    if (full.size() < all) {
      warnings.add(
          (all - full.size())
              + " page(s) differ from the first in size or type, and were left out.");
    }
    return full;
  }

  /** Planes that follow the first one's pixels and have no directories. */
  List<Place> following(long count) {
    Place first = new Place(this, directories.indexOf(tags), 0);
    long each = first.page().rawPlaneBytes();
    if (each == 0 && count > 1) {
      throw FormatException.unsupported("compressed planes that have no directories of their own");
    }
    if (count > Integer.MAX_VALUE) {
      throw FormatException.damaged("its description claims " + count + " planes");
    }
    bytes.require(
        first.page().firstOffset(), (long) ((double) each * count), "its " + count + " planes");
    return new AbstractList<Place>() {
      @Override
      public Place get(int index) {
        return first.shifted(index * each);
      }

      @Override
      public int size() {
        return (int) count;
      }
    };
  }

  static List<Integer> shapeOf(TiffDirectory directory) {
    return Stream.of(
            TiffDirectory.WIDTH,
            TiffDirectory.HEIGHT,
            TiffDirectory.BITS,
            TiffDirectory.SAMPLES,
            TiffDirectory.SAMPLE_FORMAT)
        .map(tag -> directory.number(tag, 1))
        .collect(Collectors.toList());
  }

  @Override
  public void close() throws IOException {
    bytes.close();
  }
}
