package plateau.io.raw;

import io.airlift.compress.zstd.ZstdDecompressor;
import java.io.ByteArrayInputStream;
import java.io.DataInputStream;
import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.util.Arrays;
import java.util.zip.GZIPInputStream;
import java.util.zip.Inflater;
import java.util.zip.InflaterInputStream;
import java.util.zip.ZipException;
import plateau.io.FormatException;

/** Decompressors. Each fills its output exactly, or refuses the data. */
public final class Codecs {
  private static final String BLOCK = "a compressed block";
  private static final int LZW_CLEAR = 256;
  private static final int LZW_END = 257;
  private static final int LZW_CODES = 4096;

  private Codecs() {}

  public static void zlib(byte[] packed, byte[] out) {
    LibraryCall.decoding(
        BLOCK, () -> fill(new InflaterInputStream(new ByteArrayInputStream(packed)), out));
  }

  public static void gzip(byte[] packed, byte[] out) {
    LibraryCall.decoding(
        BLOCK, () -> fill(new GZIPInputStream(new ByteArrayInputStream(packed)), out));
  }

  /** Deflate with no header, and of a length that is not known beforehand. */
  public static byte[] rawDeflate(byte[] packed) throws IOException {
    Inflater inflater = new Inflater(true);
    try (InputStream in =
        new InflaterInputStream(
            new ByteArrayInputStream(Arrays.copyOf(packed, packed.length + 1)), inflater)) {
      byte[] out = new byte[1 << 16];
      int filled = 0;
      for (int count = 0; count >= 0; count = in.read(out, filled, out.length - filled)) {
        filled += count;
        if (filled == out.length) {
          byte[] larger = Bytes.allocate(2.0 * filled);
          System.arraycopy(out, 0, larger, 0, filled);
          out = larger;
        }
      }
      return Arrays.copyOf(out, filled);
    } catch (ZipException | EOFException e) {
      throw FormatException.damaged("its deflated data is garbled or ends early", e);
    } finally {
      inflater.end();
    }
  }

  private static int fill(InputStream stream, byte[] out) throws IOException {
    try (DataInputStream in = new DataInputStream(stream)) {
      in.readFully(out);
      return in.read(); // Reaching the end is what checks the checksum.
    }
  }

  /** {@code room} is how much more than the output the data may hold. */
  public static void zstd(byte[] packed, byte[] out, long room) {
    byte[] target = room == 0 ? out : Bytes.allocate((double) out.length + room);
    int filled =
        LibraryCall.decoding(
            BLOCK,
            () ->
                new ZstdDecompressor()
                    .decompress(packed, 0, packed.length, target, 0, target.length));
    requireFull(filled, out);
    System.arraycopy(target, 0, out, 0, out.length);
  }

  /** Apple's run-length code, in TIFF and in DICOM's RLE. */
  public static void packBits(byte[] packed, byte[] out) {
    int filled = 0;
    for (int at = 0; at < packed.length - 1 && filled < out.length; ) {
      int code = packed[at++];
      int count = Math.min(Math.abs(code) + 1, out.length - filled);
      if (code >= 0) {
        count = Math.min(count, packed.length - at);
        System.arraycopy(packed, at, out, filled, count);
        at += count;
        filled += count;
      } else if (code != Byte.MIN_VALUE) {
        Arrays.fill(out, filled, filled + count, packed[at++]);
        filled += count;
      }
    }
    requireFull(filled, out);
  }

  /** TIFF's LZW. Each table entry is a stretch of the output so far, plus the byte after it. */
  public static void lzw(byte[] packed, byte[] out) {
    if (packed.length < 2 || packed[0] != (byte) 0x80) {
      throw FormatException.unsupported("LZW data that is damaged, or older than TIFF 5");
    }
    int[] starts = new int[LZW_CODES + 1];
    int next = LZW_END + 1;
    int filled = 0;
    for (long bit = 0; filled < out.length; ) {
      int width = Math.min(12, Integer.SIZE - Integer.numberOfLeadingZeros(next));
      int code = bit + width > 8L * packed.length ? LZW_END : bits(packed, bit, width);
      bit += width;
      if (code == LZW_END || code >= next) {
        break;
      }
      if (code == LZW_CLEAR) {
        next = LZW_END + 1;
        continue;
      }
      if (next <= LZW_CODES) {
        starts[next++] = filled;
      }
      if (code < LZW_CLEAR) {
        out[filled++] = (byte) code;
      } else {
        for (int from = starts[code]; from <= starts[code + 1] && filled < out.length; from++) {
          out[filled++] = out[from];
        }
      }
    }
    requireFull(filled, out);
  }

  /** A number of up to 16 bits, the most significant first. */
  public static int bits(byte[] data, long position, int width) {
    int window = 0;
    int first = (int) (position >> 3);
    for (int n = first; n < first + 3; n++) {
      window = window << 8 | (n < data.length ? data[n] & 0xff : 0);
    }
    return window >> (24 - (int) (position & 7) - width) & (1 << width) - 1;
  }

  private static void requireFull(int filled, byte[] out) {
    if (filled < out.length) {
      throw FormatException.damaged(
          BLOCK + " holds " + filled + " of its " + out.length + " bytes");
    }
  }
}
