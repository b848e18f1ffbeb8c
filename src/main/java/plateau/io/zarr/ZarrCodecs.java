package plateau.io.zarr;

import com.scalableminds.bloscjava.Blosc;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.Arrays;
import java.util.List;
import java.util.zip.DeflaterOutputStream;
import plateau.io.FormatException;
import plateau.io.raw.Block;
import plateau.io.raw.Bytes;
import plateau.io.raw.Codecs;
import plateau.io.raw.JsonValue;
import plateau.io.raw.LibraryCall;

/** The chain of codecs that turns a Zarr chunk's stored bytes into its pixels. */
public final class ZarrCodecs {
  private static final int BLOSC_HEADER = 16;
  private static final int CASTAGNOLI = 0x82f63b78;

  ByteOrder order = ByteOrder.LITTLE_ENDIAN;

  private String compressor = "";
  private int checksums;

  /** Adds a codec by its name in Zarr 2 or 3. */
  void add(String name, JsonValue settings) {
    if (name.equals("bytes")) {
      boolean big = settings.has("endian") && settings.get("endian").text().equals("big");
      order = big ? ByteOrder.BIG_ENDIAN : ByteOrder.LITTLE_ENDIAN;
    } else if (name.equals("crc32c")) {
      checksums++;
    } else if (name.matches("blosc|zstd|gzip|zlib") && compressor.isEmpty() && checksums == 0) {
      compressor = name;
    } else {
      throw FormatException.unsupported("Zarr with the codec \"" + name + "\" at this place");
    }
  }

  /** The codecs of a Zarr 3 list. */
  static ZarrCodecs of(List<JsonValue> list) {
    ZarrCodecs codecs = new ZarrCodecs();
    list.forEach(codec -> codecs.add(codec.get("name").text(), codec.get("configuration")));
    return codecs;
  }

  /** The stored size of so many bytes, for a chain without a compressor. */
  long storedLength(long length) {
    return length + (long) Integer.BYTES * checksums;
  }

  ByteBuffer decode(byte[] stored, long length) {
    byte[] packed = stored;
    for (int n = 0; n < checksums; n++) {
      packed = withoutChecksum(packed);
    }
    byte[] out =
        compressor.isEmpty()
            ? packed
            : compressor.equals("blosc") ? blosc(packed, length) : Bytes.allocate((double) length);
    if (compressor.equals("zstd")) {
      Codecs.zstd(packed, out, 0);
    } else if (compressor.equals("gzip")) {
      Codecs.gzip(packed, out);
    } else if (compressor.equals("zlib")) {
      Codecs.zlib(packed, out);
    }
    if (out.length != length) {
      throw FormatException.damaged("a chunk has " + out.length + " of its " + length + " bytes");
    }
    return ByteBuffer.wrap(out).order(order);
  }

  private static byte[] withoutChecksum(byte[] data) {
    int length = data.length - Integer.BYTES;
    int crc = -1;
    for (int n = 0; n < length; n++) {
      crc ^= data[n] & 0xff;
      for (int bit = 0; bit < 8; bit++) {
        crc = crc >>> 1 ^ (CASTAGNOLI & -(crc & 1));
      }
    }
    if (~crc
        != new Block(ByteBuffer.wrap(data).order(ByteOrder.LITTLE_ENDIAN), "a chunk")
            .signedInt(length)) {
      throw FormatException.damaged("a checksum is wrong");
    }
    return Arrays.copyOf(data, length);
  }

  /** The native library trusts the sizes in a chunk's header, so they are checked first. */
  private static byte[] blosc(byte[] packed, long length) {
    ByteBuffer header = ByteBuffer.wrap(packed).order(ByteOrder.LITTLE_ENDIAN);
    if (packed.length < BLOSC_HEADER
        || header.getInt(4) != length
        || header.getInt(12) != packed.length) {
      throw FormatException.damaged("a chunk does not have the size that its header gives");
    }
    try {
      return LibraryCall.decoding("a blosc chunk", () -> Blosc.decompress(packed, 1));
    } catch (LinkageError e) {
      throw FormatException.unsupported(
          "blosc chunks on this kind of processor, which its library lacks");
    }
  }

  /** Whether the blosc library runs here. */
  public static boolean hasBlosc() {
    try {
      return compress(new byte[BLOSC_HEADER], 1, true).length > 0;
    } catch (IOException | LinkageError e) {
      return false;
    }
  }

  /** With blosc's LZ4 and byte shuffle, or else zlib. */
  public static byte[] compress(byte[] data, int sampleBytes, boolean blosc) throws IOException {
    if (blosc) {
      return Blosc.compress(
          data, sampleBytes, Blosc.Compressor.LZ4, 5, Blosc.Shuffle.BYTE_SHUFFLE, 0, 1);
    }
    ByteArrayOutputStream packed = new ByteArrayOutputStream();
    try (OutputStream out = new DeflaterOutputStream(packed)) {
      out.write(data);
    }
    return packed.toByteArray();
  }
}
