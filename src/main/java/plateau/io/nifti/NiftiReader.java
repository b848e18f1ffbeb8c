package plateau.io.nifti;

import java.io.DataInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.nio.channels.Channels;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.zip.GZIPInputStream;
import plateau.blocks.PrivateFiles;
import plateau.grid.InputException;
import plateau.grid.ValueScale;
import plateau.io.FormatException;
import plateau.io.Picture;
import plateau.io.Readers;
import plateau.io.SampleType;
import plateau.io.nifti.NiftiHeader.Field;
import plateau.io.raw.Bytes;
import plateau.io.raw.Chunks;

/** Reads NIfTI-1 and NIfTI-2, plain or gzipped. A fourth axis is time, and a fifth is channels. */
public final class NiftiReader {
  static final int RGB24 = 128;
  static final int RGBA32 = 2304;

  private static final int GZIP = 0x1f8b;
  private static final double BEST_COMPRESSION = 1100;

  private final NiftiHeader header;
  private final long[] size = new long[5];
  private final int samples;
  private final SampleType type;
  private final long offset;
  private final long end;

  private NiftiReader(NiftiHeader header) {
    this.header = header;
    if (!header.isSingleFile()) {
      throw FormatException.unsupported("a .hdr/.img pair, or a NIfTI header without its mark");
    }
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
    size[2] = Math.multiplyExact(size[2], (long) samples);
    this.offset = Math.max(header.size() + 4, (long) header.get(Field.VOX_OFFSET, 0));
    this.end = Math.addExact(offset, (long) Chunks.bytes(type, size));
  }

  private long extent(int dimension) {
    return dimension > header.get(Field.DIM, 0) ? 1 : (long) header.get(Field.DIM, dimension);
  }

  public static boolean recognises(ByteBuffer start) {
    int number = start.getInt(0);
    return start.getChar(0) == GZIP
        || NiftiHeader.isSize(number)
        || NiftiHeader.isSize(Integer.reverseBytes(number));
  }

  public static Picture read(Path path) throws IOException {
    Bytes file = Readers.signature(path).getChar(0) == GZIP ? inflate(path) : new Bytes(path);
    try {
      byte[] start = file.read(0, Math.min(file.size, NiftiHeader.SIZE_2)).array();
      return new NiftiReader(new NiftiHeader(start)).picture(file);
    } catch (RuntimeException e) {
      file.close();
      throw e;
    }
  }

  /** gzip cannot be read out of order, so it is unpacked to a temporary file. */
  private static Bytes inflate(Path path) throws IOException {
    FileChannel unpacked = temporaryFile();
    try (InputStream raw = Files.newInputStream(path);
        DataInputStream in = new DataInputStream(new GZIPInputStream(raw, 1 << 16))) {
      OutputStream out = Channels.newOutputStream(unpacked);
      byte[] buffer = new byte[1 << 16];
      in.readFully(buffer, 0, NiftiHeader.SIZE_1);
      ByteBuffer start = ByteBuffer.wrap(buffer);
      if (start.getChar(0) == GZIP || !recognises(start)) {
        throw FormatException.unsupported("a gzipped file that is not NIfTI");
      }
      int length = new NiftiHeader(buffer).size();
      in.readFully(buffer, NiftiHeader.SIZE_1, length - NiftiHeader.SIZE_1);
      long left = new NiftiReader(new NiftiHeader(buffer)).end;
      if (left > BEST_COMPRESSION * Files.size(path)) {
        throw FormatException.damaged("its header claims " + left + " bytes");
      }
      // Reading on to the end is what checks the checksum.
      for (; length >= 0 && left > -buffer.length; length = in.read(buffer)) {
        out.write(buffer, 0, length);
        left -= length;
      }
    } catch (IOException | RuntimeException e) {
      unpacked.close();
      throw e;
    }
    return new Bytes(unpacked);
  }

  private static FileChannel temporaryFile() {
    try {
      return PrivateFiles.nameless(null);
    } catch (IOException e) {
      throw new InputException(
          "A .nii.gz is unpacked to "
              + System.getProperty("java.io.tmpdir")
              + ", which cannot be written. Name another folder with JAVA_OPTS=-Djava.io.tmpdir=FOLDER.",
          e);
    }
  }

  private Picture picture(Bytes file) {
    file.require(0, end, "its voxels");
    file.setOrder(header.bytes.order());
    long rowBytes = size[0] * samples * type.bytes;
    int[] chunk = {(int) size[0], Chunks.bandHeight(size[1], rowBytes), samples, 1, 1};
    Chunks.Decoder decoder =
        (min, extent) -> {
          long row = ((min[2] / samples * size[4] + min[4]) * size[3] + min[3]) * size[1] + min[1];
          byte[] rows = file.read(offset + row * rowBytes, extent[1] * rowBytes).array();
          return ByteBuffer.wrap(Chunks.separate(rows, extent[0], extent, samples, type.bytes))
              .order(file.order());
        };
    Picture picture = new Picture(new Chunks(type, size, chunk, decoder));
    picture.file = file;
    picture.rgb = samples > 1 && size[2] == samples;
    picture.niftiHeader = file.read(0, offset);
    Arrays.setAll(picture.spacing, axis -> Math.abs(header.get(Field.PIXDIM, 1 + axis)));
    int units = (int) header.get(Field.UNITS, 0);
    picture.unit = (units & 7) < 4 ? NiftiHeader.UNITS.get(units & 7) : null;
    picture.timeUnit = NiftiHeader.TIME_UNITS.get(units >> 3 & 3);
    picture.frameInterval = size[4] > 1 ? header.get(Field.PIXDIM, 4) : 0;
    double slope = header.get(Field.SLOPE, 0);
    double intercept = header.get(Field.INTERCEPT, 0);
    if (samples == 1 && slope != 0 && Double.isFinite(slope) && (slope != 1 || intercept != 0)) {
      picture.scale = ValueScale.linear(Double.isFinite(intercept) ? intercept : 0, slope);
    }
    return picture;
  }
}
