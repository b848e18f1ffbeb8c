package plateau.io.raw;

import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.nio.channels.Channels;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Locale;
import java.util.zip.GZIPInputStream;
import java.util.zip.ZipException;
import plateau.blocks.PrivateFiles;
import plateau.grid.InputException;
import plateau.io.FormatException;

/** gzip cannot be read out of order, so it is unpacked to a temporary file. */
public final class Gunzip {
  private static final int MAGIC = 0x1f8b;
  private static final double BEST_COMPRESSION = 1100;
  private static final int BUFFER = 1 << 16;

  private Gunzip() {}

  public static boolean recognises(ByteBuffer start) {
    return start.getChar(0) == MAGIC;
  }

  /**
   * The first bytes of a file's content, whether it is packed or not; fewer if there are no more.
   */
  public static byte[] start(Path path, int length) throws IOException {
    try (InputStream raw = Files.newInputStream(path);
        InputStream in = recognises(Signature.of(path)) ? new GZIPInputStream(raw) : raw) {
      byte[] start = new byte[length];
      int filled = 0;
      for (int count = 0;
          count >= 0 && filled < length;
          count = in.read(start, filled, length - filled)) {
        filled += count;
      }
      return Arrays.copyOf(start, filled);
    } catch (ZipException | EOFException e) {
      throw damaged(e);
    }
  }

  /** A file's content, of which its header says that it takes so many bytes. */
  public static Bytes open(Path path, long claimed) throws IOException {
    if (!recognises(Signature.of(path)) || !mayBePacked(path)) {
      return new Bytes(path);
    }
    if (claimed > BEST_COMPRESSION * Files.size(path)) {
      throw FormatException.damaged("its header claims " + claimed + " bytes");
    }
    FileChannel unpacked = temporaryFile();
    try {
      unpack(path, Channels.newOutputStream(unpacked), claimed);
    } catch (IOException | RuntimeException e) {
      unpacked.close();
      throw e;
    }
    return new Bytes(unpacked);
  }

  /** Stops if the content goes on well beyond so many bytes. */
  public static void unpack(Path path, OutputStream out, long expected) throws IOException {
    try (InputStream raw = Files.newInputStream(path);
        InputStream in = new GZIPInputStream(raw, BUFFER)) {
      byte[] buffer = new byte[BUFFER];
      long left = expected;
      // Reading on to the end is what checks the checksum.
      for (int length = 0; length >= 0 && left > -BUFFER; length = in.read(buffer)) {
        out.write(buffer, 0, length);
        left -= length;
      }
    } catch (ZipException | EOFException e) {
      throw damaged(e);
    }
  }

  private static FormatException damaged(IOException cause) {
    return FormatException.damaged(
        "its gzip data " + (cause instanceof EOFException ? "ends early" : "is garbled"), cause);
  }

  /** Bare voxels can begin with the magic number by chance. */
  private static boolean mayBePacked(Path path) throws IOException {
    return !path.toString().toLowerCase(Locale.ROOT).endsWith(".img");
  }

  private static FileChannel temporaryFile() {
    try {
      return PrivateFiles.nameless(null);
    } catch (IOException e) {
      throw new InputException(
          "A gzipped image is unpacked to "
              + System.getProperty("java.io.tmpdir")
              + ", which cannot be written. Name another folder with JAVA_OPTS=-Djava.io.tmpdir=FOLDER.",
          e);
    }
  }
}
