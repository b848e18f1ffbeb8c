package plateau.io.tiff;

import static plateau.io.tiff.TiffDirectory.BITS;
import static plateau.io.tiff.TiffDirectory.COMPRESSION;
import static plateau.io.tiff.TiffDirectory.FILL_ORDER;
import static plateau.io.tiff.TiffDirectory.HEIGHT;
import static plateau.io.tiff.TiffDirectory.PHOTOMETRIC;
import static plateau.io.tiff.TiffDirectory.PLANAR;
import static plateau.io.tiff.TiffDirectory.PREDICTOR;
import static plateau.io.tiff.TiffDirectory.ROWS_PER_STRIP;
import static plateau.io.tiff.TiffDirectory.SAMPLES;
import static plateau.io.tiff.TiffDirectory.SAMPLE_FORMAT;
import static plateau.io.tiff.TiffDirectory.STRIP_BYTES;
import static plateau.io.tiff.TiffDirectory.STRIP_OFFSETS;
import static plateau.io.tiff.TiffDirectory.TILE_BYTES;
import static plateau.io.tiff.TiffDirectory.TILE_HEIGHT;
import static plateau.io.tiff.TiffDirectory.TILE_OFFSETS;
import static plateau.io.tiff.TiffDirectory.TILE_WIDTH;
import static plateau.io.tiff.TiffDirectory.WIDTH;

import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.List;
import plateau.io.FormatException;
import plateau.io.SampleType;
import plateau.io.bioformats.Installation;
import plateau.io.bioformats.Jpeg2000;
import plateau.io.raw.Bytes;
import plateau.io.raw.Chunks;
import plateau.io.raw.Codecs;

/** The geometry of one TIFF page, and the decoding of its strips or tiles. */
final class TiffPage {
  static final int WHITE_IS_ZERO = 0;
  static final int RGB = 2;
  static final int PALETTE = 3;

  private static final int YCBCR = 6;
  private static final int NONE = 1;
  private static final int LZW = 5;
  private static final int PACKBITS = 32773;
  private static final int ZSTD = 50000;
  private static final List<Integer> DEFLATE = Arrays.asList(8, 32946);
  private static final List<Integer> JPEG_2000 = Arrays.asList(33003, 33004, 33005, 34712);

  /** The fax codes and JPEG, which the ImageIO plugin decodes a page at a time. */
  private static final List<Integer> DELEGATED = Arrays.asList(2, 3, 4, 7);

  /** No lossless codec here shrinks data more than this. */
  private static final double BEST_COMPRESSION = 40_000;

  final int width;
  final int height;
  final int samples;
  final int photometric;
  final SampleType type;

  private final Bytes file;
  private final int bits;
  private final int compression;
  private final int predictor;
  private final int interleaved;
  private final int blockWidth;
  private final int blockHeight;
  private final boolean tiled;
  private final long[] offsets;
  private final long[] lengths;

  /** In an LSM file, the lengths of compressed strips are those that they have unpacked. */
  TiffPage(TiffDirectory tags, Bytes file, boolean lsm) {
    this.file = file;
    this.width = tags.number(WIDTH, 0);
    this.height = tags.number(HEIGHT, 0);
    this.samples = tags.number(SAMPLES, 1);
    this.bits = tags.number(BITS, 1);
    this.compression = tags.number(COMPRESSION, NONE);
    this.predictor = compression == NONE || compression == PACKBITS ? 1 : tags.number(PREDICTOR, 1);
    int colours = tags.number(PHOTOMETRIC, 1);
    this.photometric = colours == YCBCR && isDelegated() ? RGB : colours;
    this.type = sampleType(tags.number(SAMPLE_FORMAT, 1));
    this.interleaved = tags.number(PLANAR, 1) == 2 && !isDelegated() ? 1 : samples;
    this.tiled = tags.has(TILE_WIDTH);
    this.blockWidth = tags.number(TILE_WIDTH, width);
    this.blockHeight =
        tiled ? tags.number(TILE_HEIGHT, 0) : Math.min(height, tags.number(ROWS_PER_STRIP, height));
    this.offsets = tags.numbers(tags.has(TILE_OFFSETS) ? TILE_OFFSETS : STRIP_OFFSETS);
    this.lengths = tags.numbers(tags.has(TILE_BYTES) ? TILE_BYTES : STRIP_BYTES);
    if (lsm && lengths.length == offsets.length) {
      Arrays.setAll(lengths, n -> Math.min(2 * lengths[n] + 16, file.size - offsets[n]));
    }
    checkSupported(tags.number(FILL_ORDER, 1));
    checkBlocks();
  }

  private SampleType sampleType(int format) {
    if (format == 3 && bits % 8 == 0) {
      return SampleType.of('f', bits == 16 ? 4 : bits / 8);
    }
    if (format > 4 || bits < 1 || (bits % 8 != 0 && (format == 2 || format == 3 || bits > 16))) {
      throw FormatException.unsupported("TIFF samples of " + bits + " bits in format " + format);
    }
    return SampleType.of(format == 2 ? 'i' : 'u', (bits + 7) / 8);
  }

  private void checkSupported(int fillOrder) {
    if (!Arrays.asList(NONE, LZW, PACKBITS, ZSTD).contains(compression)
        && !DEFLATE.contains(compression)
        && !isDelegated()
        && !decodesJpeg2000()) {
      throw FormatException.needsBioFormats("TIFF compression " + compression);
    }
    if (photometric > PALETTE || (photometric == PALETTE && (samples > 1 || type.bytes > 2))) {
      throw FormatException.unsupported(
          "a " + bits + "-bit TIFF with photometric interpretation " + photometric);
    }
    if (predictor > 3 || (predictor > 1 && bits % 8 != 0) || (fillOrder != 1 && !isDelegated())) {
      throw FormatException.unsupported(
          "a TIFF with predictor " + predictor + " and fill order " + fillOrder);
    }
  }

  private void checkBlocks() {
    double claimed = Chunks.bytes(type, new long[] {width, height, samples});
    Chunks.bytes(type, new long[] {blockWidth, blockHeight, samples});
    long blocks = (long) across() * down() * (samples / interleaved);
    if (offsets.length < blocks
        || (compression != NONE && lengths.length < blocks)
        || claimed > BEST_COMPRESSION * file.size) {
      throw FormatException.damaged(
          "it has too little data for " + width + " x " + height + " pixels");
    }
    for (int n = 0; n < blocks; n++) {
      long length =
          compression == NONE ? rowBytes() * storedRows(n / across() % down()) : lengths[n];
      file.require(offsets[n], isEmpty(n) ? 0 : length, "its pixels");
    }
  }

  private boolean isEmpty(int block) {
    return offsets[block] == 0 && block < lengths.length && lengths[block] == 0;
  }

  boolean isDelegated() {
    return DELEGATED.contains(compression);
  }

  /** Where it does not, Bio-Formats is left to read the whole file. */
  private boolean decodesJpeg2000() {
    return JPEG_2000.contains(compression)
        && type.bytes <= 2
        && photometric != YCBCR
        && Installation.isNamed();
  }

  private int across() {
    return (width + blockWidth - 1) / blockWidth;
  }

  private int down() {
    return (height + blockHeight - 1) / blockHeight;
  }

  private long rowBytes() {
    return ((long) blockWidth * interleaved * bits + 7) / 8;
  }

  private int storedRows(int blockRow) {
    return tiled ? blockHeight : Math.min(blockHeight, height - blockRow * blockHeight);
  }

  private boolean isRawStrips() {
    return compression == NONE && !tiled;
  }

  /** The size of a plane in an ImageJ stack, whose planes follow each other; 0 if they cannot. */
  long rawPlaneBytes() {
    return isRawStrips() ? rowBytes() * height * (samples / interleaved) : 0;
  }

  long firstOffset() {
    return offsets[0];
  }

  /** The width, height and samples that {@link #decode} gives at once. */
  int[] chunk() {
    if (isDelegated()) {
      return new int[] {width, height, samples};
    }
    return new int[] {
      blockWidth, isRawStrips() ? Chunks.bandHeight(height, rowBytes()) : blockHeight, interleaved
    };
  }

  /** The chunk at (x, y) from a sample on, as planes. {@code shift} is added to all offsets. */
  ByteBuffer decode(int x, int y, int sample, int[] size, long shift) {
    int firstBlock = sample / interleaved * down() * across();
    int block = firstBlock + y / blockHeight * across() + x / blockWidth;
    if (decodesJpeg2000() && !isEmpty(block)) {
      byte[] packed = file.read(offsets[block], lengths[block]).array();
      return Jpeg2000.block(packed, size, interleaved, type);
    }
    ByteBuffer data =
        isRawStrips()
            ? readRows(firstBlock, y, size[1], shift)
            : readBlock(block, storedRows(y / blockHeight));
    int rowBytes = (int) rowBytes();
    if (predictor == 2) {
      TiffSamples.undoDifferences(data, rowBytes, interleaved * bits / 8, bits / 8);
    } else if (predictor == 3) {
      TiffSamples.undoFloatDifferences(data, rowBytes, interleaved, bits / 8);
    }
    if (bits % 8 != 0) {
      data = TiffSamples.unpack(data, rowBytes, blockWidth * interleaved, bits, type);
    } else if (bits / 8 < type.bytes) {
      data = TiffSamples.widenHalfFloats(data);
    }
    return ByteBuffer.wrap(
            Chunks.separate(Bytes.arrayOf(data), blockWidth, size, interleaved, type.bytes))
        .order(file.order());
  }

  private ByteBuffer readRows(int firstStrip, int top, int rows, long shift) {
    byte[] data = Bytes.allocate((double) rows * rowBytes());
    for (int y = top; y < top + rows; ) {
      int count = Math.min(top + rows - y, blockHeight - y % blockHeight);
      int strip = firstStrip + y / blockHeight;
      if (!isEmpty(strip)) {
        file.readInto(
            data,
            (int) ((y - top) * rowBytes()),
            shift + offsets[strip] + y % blockHeight * rowBytes(),
            (int) (count * rowBytes()));
      }
      y += count;
    }
    return ByteBuffer.wrap(data).order(file.order());
  }

  private ByteBuffer readBlock(int block, int rows) {
    byte[] data = Bytes.allocate((double) rows * rowBytes());
    if (isEmpty(block)) {
      return ByteBuffer.wrap(data).order(file.order());
    }
    if (compression == NONE) {
      return file.read(offsets[block], data.length);
    }
    byte[] packed = file.read(offsets[block], lengths[block]).array();
    if (compression == LZW) {
      Codecs.lzw(packed, data);
    } else if (compression == PACKBITS) {
      Codecs.packBits(packed, data);
    } else if (compression == ZSTD) {
      Codecs.zstd(packed, data, (blockHeight - rows) * rowBytes());
    } else {
      Codecs.zlib(packed, data);
    }
    return ByteBuffer.wrap(data).order(file.order());
  }
}
