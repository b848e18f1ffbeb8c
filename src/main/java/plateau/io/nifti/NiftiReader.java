package plateau.io.nifti;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import plateau.grid.Lengths;
import plateau.grid.Memory;
import plateau.grid.ValueScale;
import plateau.io.FormatException;
import plateau.io.Picture;
import plateau.io.SampleType;
import plateau.io.nifti.NiftiHeader.Field;
import plateau.io.raw.Bytes;
import plateau.io.raw.Gunzip;
import plateau.io.raw.PlainVoxels;

/**
 * Reads NIfTI-1, NIfTI-2 and Analyze, plain or gzipped, in one file or a pair. A fourth axis is
 * time, and a fifth is channels.
 */
public final class NiftiReader {
  static final int RGB24 = 128;
  static final int RGBA32 = 2304;

  private static final Pattern PAIR = Pattern.compile("(?is)(.*)\\.(hdr|img)(\\.gz)?");

  private final NiftiHeader header;
  private final long[] size = new long[5];
  private final int samples;
  private final SampleType type;

  private NiftiReader(NiftiHeader header) {
    this.header = header;

    int code = (int) header.get(Field.DATATYPE, 0);
    this.samples = code == RGB24 ? 3 : code == RGBA32 ? 4 : 1;
    this.type =
        samples > 1
            ? SampleType.UINT8
            : SampleType.find(t -> t.niftiCode == code, "NIfTI data type " + code);
    double rank = header.get(Field.DIM, 0);
    if (rank < 1 || rank > 7) {
      throw FormatException.damaged("its header claims " + (long) rank + " dimensions");
    }
    if (extent(6) != 1 || extent(7) != 1) {
      throw FormatException.unsupported("a NIfTI image of more than five dimensions");
    }
    Arrays.setAll(size, axis -> extent(new int[] {1, 2, 5, 3, 4}[axis]));
    size[2] = (long) ((double) size[2] * samples);
  }

  private long extent(int dimension) {
    return dimension > header.get(Field.DIM, 0) ? 1 : (long) header.get(Field.DIM, dimension);
  }

  public static boolean recognises(ByteBuffer start) {
    int number = start.getInt(0);
    return Gunzip.recognises(start)
        || NiftiHeader.isSize(number)
        || NiftiHeader.isSize(Integer.reverseBytes(number));
  }

  /** Whether a file is named as half of a pair. */
  public static boolean isOfPair(Path path) {
    return PAIR.matcher(path.toString()).matches();
  }

  /** The header's file and the voxels', given either. */
  public static List<Path> pair(Path path) {
    String stem = PAIR.matcher(path.getFileName().toString()).replaceFirst("$1");
    return Stream.of(".hdr", ".img")
        .map(
            half ->
                Stream.of(half, half + ".gz", half.toUpperCase(Locale.ROOT))
                    .map(ending -> path.resolveSibling(stem + ending))
                    .filter(Files::isRegularFile)
                    .findFirst()
                    .orElseThrow(
                        () ->
                            FormatException.unsupported(
                                "half of a .hdr/.img pair", "Put " + stem + half + " beside it")))
        .collect(Collectors.toList());
  }

  public static Picture read(Path path) throws IOException {
    byte[] start = Gunzip.start(isOfPair(path) ? pair(path).get(0) : path, NiftiHeader.SIZE_2);
    if (start.length < NiftiHeader.SIZE_1) {
      throw FormatException.damaged("it ends within its header");
    }
    if (Gunzip.recognises(ByteBuffer.wrap(start)) || !recognises(ByteBuffer.wrap(start))) {
      throw FormatException.unsupported(
          isOfPair(path)
              ? "a .hdr that is neither NIfTI nor Analyze"
              : "a gzipped file that is not NIfTI");
    }
    NiftiHeader header = new NiftiHeader(start);
    if (start.length < header.size()) {
      throw FormatException.damaged("it ends within its header");
    }
    if (header.isSingleFile() ? header.isAnalyze() : !isOfPair(path)) {
      throw FormatException.unsupported("a NIfTI header without its mark");
    }
    return new NiftiReader(header)
        .picture(isOfPair(path) ? pair(path).get(header.isSingleFile() ? 0 : 1) : path);
  }

  private Picture picture(Path path) throws IOException {
    long offset =
        Math.max(
            header.isSingleFile() ? header.size() + 4 : 0, (long) header.get(Field.VOX_OFFSET, 0));
    Picture picture = PlainVoxels.open(path, offset, header.bytes.order(), type, size, samples);
    picture.rgb = samples > 1 && size[2] == samples;
    if (header.isSingleFile() && offset > header.size() + 4) {
      Memory.require(offset > 1 << 24 ? 2.0 * offset : 0, "remove the header's extensions");
      picture.niftiHeader = ByteBuffer.wrap(((Bytes) picture.file).read(0, offset).array());
    } else if (!header.isAnalyze()) {
      picture.niftiHeader = header.asSingleFile();
    }
    describe(picture);
    return picture;
  }

  private void describe(Picture picture) {
    Arrays.setAll(picture.spacing, axis -> Math.abs(header.get(Field.PIXDIM, 1 + axis)));
    picture.spacing = Lengths.withoutAbsurdDepth(picture.spacing);
    int units = header.isAnalyze() ? 2 : (int) header.get(Field.UNITS, 0);
    picture.unit = (units & 7) < 4 ? NiftiHeader.UNITS.get(units & 7) : null;
    picture.timeUnit = NiftiHeader.TIME_UNITS.get(units >> 3 & 3);
    picture.frameInterval = size[4] > 1 ? header.get(Field.PIXDIM, 4) : 0;
    picture.orientation =
        header.isAnalyze() ? null : NiftiSpace.read(header, Lengths.factor(picture.unit, "mm"));
    if (header.isAnalyze()) {
      picture.warnings.add(
          "Analyze does not say which side is left. The voxels keep their stored order.");
    }
    double slope = header.get(Field.SLOPE, 0);
    double intercept = header.get(Field.INTERCEPT, 0);
    if (samples == 1 && slope != 0 && Double.isFinite(slope) && (slope != 1 || intercept != 0)) {
      picture.scale = ValueScale.linear(Double.isFinite(intercept) ? intercept : 0, slope);
    }
  }
}
