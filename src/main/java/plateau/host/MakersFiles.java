package plateau.host;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.io.IOException;
import java.io.RandomAccessFile;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Files;
import java.nio.file.Path;

/** The few fields of CZI and ND2 files that show what Bio-Formats overlooks. */
final class MakersFiles {
  private static final String CZI = "ZISRAWFILE";

  /** In a CZI's header: which part of an acquisition it is, and where its directory is. */
  private static final int CZI_PART = 80;

  private static final int CZI_DIRECTORY = 84;

  private static final int ND2 = 0x0abeceda;

  /** An ND2 ends in this, and the place of its index. */
  private static final String ND2_END = "ND2 CHUNK MAP SIGNATURE 0000001!";

  private MakersFiles() {}

  static boolean isCzi(Path file) throws IOException {
    return holds(file, 0, CZI);
  }

  /** A file that is whole counts as the first part. */
  static boolean isFirstPartOfCzi(Path file) throws IOException {
    return isCzi(file) && read(file, CZI_PART, Integer.BYTES).getInt() == 0;
  }

  /** Of such a file, Bio-Formats shows fewer images, or other sizes, as if they were all. */
  static boolean isCutShort(Path file) throws IOException {
    if (isCzi(file)) {
      return !holds(file, read(file, CZI_DIRECTORY, Long.BYTES).getLong(), "ZISRAWDIRECTORY");
    }
    return read(file, 0, Integer.BYTES).getInt() == ND2
        && !holds(file, Files.size(file) - Long.BYTES - ND2_END.length(), ND2_END);
  }

  private static boolean holds(Path file, long at, String text) throws IOException {
    return new String(read(file, at, text.length()).array(), ISO_8859_1).equals(text);
  }

  /** Zeros where the file does not reach that far. */
  private static ByteBuffer read(Path file, long at, int length) throws IOException {
    byte[] bytes = new byte[length];
    try (RandomAccessFile in = new RandomAccessFile(file.toFile(), "r")) {
      if (at >= 0 && at <= in.length() - length) {
        in.seek(at);
        in.readFully(bytes);
      }
    }
    return ByteBuffer.wrap(bytes).order(ByteOrder.LITTLE_ENDIAN);
  }
}
