package plateau.io.raw;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.file.Path;
import java.util.Arrays;

/** The first bytes of a file, by which its format is told. */
public final class Signature {
  private static final int LENGTH = 352;

  private Signature() {}

  /** Big-endian, and padded with zeros if the file is shorter. */
  public static ByteBuffer of(Path file) throws IOException {
    try (Bytes bytes = new Bytes(file)) {
      byte[] start = bytes.read(0, Math.min(bytes.size, LENGTH)).array();
      return ByteBuffer.wrap(Arrays.copyOf(start, LENGTH));
    }
  }
}
