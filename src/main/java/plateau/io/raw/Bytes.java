package plateau.io.raw;

import java.io.Closeable;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.channels.FileChannel;
import java.nio.file.Path;
import plateau.grid.Memory;
import plateau.io.FormatException;

/** A file that is read at checked positions, from any thread. */
public final class Bytes implements Closeable {
  private static final int LARGEST_ARRAY = Integer.MAX_VALUE - 16;

  public final long size;

  /** Null for bytes in memory. */
  private final FileChannel channel;

  private final byte[] memory;

  /** Once the file is let go, it is opened for each read. */
  private Path released;

  private ByteOrder order = ByteOrder.LITTLE_ENDIAN;

  public Bytes(Path file) throws IOException {
    this(FileChannel.open(file));
  }

  public Bytes(FileChannel channel) throws IOException {
    this.channel = channel;
    this.size = channel.size();
    this.memory = null;
  }

  public Bytes(byte[] memory) {
    this.channel = null;
    this.size = memory.length;
    this.memory = memory;
  }

  /**
   * Closes the file but stays readable, as an image may have more files than can be open at once.
   */
  public void release(Path file) throws IOException {
    close();
    released = file;
  }

  public ByteOrder order() {
    return order;
  }

  public void setOrder(ByteOrder order) {
    this.order = order;
  }

  public void require(long position, long length, String what) {
    if (position < 0 || length < 0 || position > size - length) {
      throw FormatException.damaged(what + " would end beyond its " + size + " bytes");
    }
  }

  public ByteBuffer read(long position, long length) {
    require(position, length, "a block of data");
    ByteBuffer buffer = ByteBuffer.wrap(allocate((double) length)).order(order);
    readInto(buffer.array(), 0, position, (int) length);
    return buffer;
  }

  public void readInto(byte[] target, int offset, long position, int length) {
    if (memory != null) {
      System.arraycopy(memory, (int) position, target, offset, length);
      return;
    }
    try (FileChannel again = released == null ? null : FileChannel.open(released)) {
      for (int done = 0; done < length; ) {
        // The channel copies through a native buffer as large as the request.
        int count =
            (again == null ? channel : again)
                .read(
                    ByteBuffer.wrap(target, offset + done, Math.min(length - done, 1 << 20)),
                    position + done);
        if (count < 0) {
          throw FormatException.damaged("it ends within a block of data");
        }
        done += count;
      }
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /** The array that a buffer wraps, all of it. */
  public static byte[] arrayOf(ByteBuffer buffer) {
    if (buffer.arrayOffset() != 0 || buffer.array().length != buffer.capacity()) {
      throw new IllegalArgumentException("The buffer is a slice");
    }
    return buffer.array();
  }

  /** An array whose size a file has dictated, if it fits. */
  public static byte[] allocate(double length) {
    if (length > LARGEST_ARRAY) {
      throw FormatException.unsupported("a single block of more than 2 GB");
    }
    if (length > 1 << 24) {
      Memory.require(length, "save the image in smaller tiles");
    }
    return new byte[(int) length];
  }

  @Override
  public void close() throws IOException {
    if (channel != null) {
      channel.close();
    }
  }
}
