package plateau.io.raster;

import java.nio.ByteBuffer;
import plateau.io.FormatException;
import plateau.io.raw.Block;

/**
 * Reads the segments of any kind of JPEG one after the other, and the bytes of a scan after its
 * segment.
 */
final class JpegStream {
  static final int SCAN = 0xffda;
  static final int RESTART_INTERVAL = 0xffdd;

  private static final int PADDING = 0xffff;
  private static final int STUFFED = 0xff00;

  private final byte[] bytes;
  private final String name;
  private int at = 2;
  private Block body;

  /** {@code name} is for messages, as in "its JPEG data". */
  JpegStream(byte[] bytes, String name) {
    this.bytes = bytes;
    this.name = name;
  }

  /** Goes to the end of the next segment, and returns its marker. */
  int nextSegment() {
    int marker = nextByte();
    while (marker <= STUFFED || marker == PADDING) {
      marker = (marker & 0xff) << Byte.SIZE | nextByte();
    }
    int length = (nextByte() << Byte.SIZE | nextByte()) - 2;
    body = new Block(ByteBuffer.wrap(bytes), "a segment of " + name).part(at, length);
    at += length;
    return marker;
  }

  /** What follows the last segment's marker and length. */
  Block body() {
    return body;
  }

  int nextByte() {
    if (at >= bytes.length) {
      throw damaged("ends early");
    }
    return bytes[at++] & 0xff;
  }

  /** Refuses a frame's segment that is not of this size. Returns the bits of a sample. */
  int precisionOfFrame(int width, int height, int samples) {
    if (body.unsignedShort(1) != height
        || body.unsignedShort(3) != width
        || body.unsignedByte(5) != samples) {
      throw damaged("has another size than its header says");
    }
    int precision = body.unsignedByte(0);
    if (precision < 2 || precision > Short.SIZE) {
      throw damaged("claims samples of " + precision + " bits");
    }
    return precision;
  }

  FormatException damaged(String how) {
    return FormatException.damaged(name + " " + how);
  }
}
