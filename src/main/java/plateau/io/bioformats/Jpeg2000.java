package plateau.io.bioformats;

import java.nio.ByteBuffer;
import plateau.host.Reflected;
import plateau.io.FormatException;
import plateau.io.SampleType;
import plateau.io.raw.Block;
import plateau.io.raw.Bytes;

/**
 * Bio-Formats' JPEG 2000 codec alone, so that a DICOM or TIFF file means the same packed as
 * unpacked. Bio-Formats' readers would not rescale DICOM, and would take a TIFF's slices for
 * frames.
 */
public final class Jpeg2000 {
  /** The markers SOC and SIZ, with which a code stream begins. */
  private static final int START = 0xff4fff51;

  /** The second byte of the marker EOC, with which it ends. */
  private static final byte END = (byte) 0xd9;

  /** Places in the SIZ segment, from the start of the stream (ISO 15444-1, A.5.1). */
  private static final int FAR_CORNER = 8;

  private static final int NEAR_CORNER = 16;
  private static final int COMPONENTS = 40;
  private static final int FIRST_DEPTH = 42;

  private final byte[] packed;
  private final int width;
  private final int height;
  private final int samples;
  private final int bits;
  private final boolean signed;

  private Jpeg2000(byte[] packed) {
    Block data = new Block(ByteBuffer.wrap(packed), "its JPEG 2000 data");
    int at = 0;
    while (data.signedInt(at) != START) {
      at++; // Some writers wrap the stream in the boxes of a .jp2 file.
    }
    // The decoder takes the byte that pads DICOM to an even length for the start of another box.
    this.packed = packed[packed.length - 1] == END ? packed : data.copy(0, packed.length - 1);
    this.width = data.signedInt(at + FAR_CORNER) - data.signedInt(at + NEAR_CORNER);
    this.height = data.signedInt(at + FAR_CORNER + 4) - data.signedInt(at + NEAR_CORNER + 4);
    this.samples = data.unsignedShort(at + COMPONENTS);
    this.bits = (data.unsignedByte(at + FIRST_DEPTH) & 0x7f) + 1;
    this.signed = data.unsignedByte(at + FIRST_DEPTH) >= 0x80;
  }

  /** The samples of a DICOM frame, a plane after the other. Colours come as RGB. */
  public static int[] frame(byte[] packed, int width, int height, int samples) {
    Jpeg2000 frame = new Jpeg2000(packed);
    requireSize(frame.width == width && frame.height == height && frame.samples == samples);
    return frame.decode();
  }

  /** The planes of a TIFF's strip or tile, which may be padded beyond this width and height. */
  public static ByteBuffer block(byte[] packed, int[] size, int samples, SampleType type) {
    Jpeg2000 block = new Jpeg2000(packed);
    requireSize(block.width >= size[0] && block.height >= size[1] && block.samples == samples);
    int[] values = block.decode();
    ByteBuffer planes =
        ByteBuffer.wrap(Bytes.allocate((double) size[0] * size[1] * samples * type.bytes));
    for (int sample = 0; sample < samples; sample++) {
      for (int y = 0; y < size[1]; y++) {
        for (int x = 0; x < size[0]; x++) {
          type.put(planes, values[(sample * block.height + y) * block.width + x]);
        }
      }
    }
    return ByteBuffer.wrap(planes.array());
  }

  private static void requireSize(boolean fits) {
    if (!fits) {
      throw FormatException.damaged("its JPEG 2000 data has another size than its header says");
    }
  }

  private int[] decode() {
    Reflected options = Installation.type("loci.formats.codec.CodecOptions").create();
    options.set("littleEndian", false);
    options.set("interleaved", false);
    Reflected codec = Installation.type("loci.formats.codec.JPEG2000Codec").create();
    ByteBuffer planes = ByteBuffer.wrap((byte[]) codec.call("decompress", packed, options));
    int bytes = (bits + 7) / 8;
    if (bytes > 2 || planes.capacity() != (long) bytes * width * height * samples) {
      throw FormatException.unsupported("this kind of JPEG 2000 data");
    }
    int[] values = new int[width * height * samples];
    for (int n = 0; n < values.length; n++) {
      int value = bytes == 1 ? planes.get(n) : planes.getShort(2 * n);
      values[n] = signed ? value : value & ((1 << bits) - 1);
    }
    return values;
  }
}
