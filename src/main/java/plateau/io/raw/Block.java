package plateau.io.raw;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.nio.Buffer;
import java.nio.ByteBuffer;
import plateau.io.FormatException;

/** Binary fields in memory, at places that a file dictates. One that lies outside is refused. */
public final class Block {
  private final ByteBuffer bytes;
  private final String name;

  /** Of a whole buffer, in its byte order. {@code name} is for messages, as in "its LSM header". */
  public Block(ByteBuffer bytes, String name) {
    this.bytes = bytes;
    this.name = name;
  }

  public int size() {
    return bytes.capacity();
  }

  public int unsignedByte(long at) {
    return bytes.get(checked(at, Byte.BYTES)) & 0xff;
  }

  public int unsignedShort(long at) {
    return bytes.getChar(checked(at, Short.BYTES));
  }

  public int signedInt(long at) {
    return bytes.getInt(checked(at, Integer.BYTES));
  }

  public double real(long at) {
    return bytes.getDouble(checked(at, Double.BYTES));
  }

  /** With one character for each byte. */
  public String text(long at, long length) {
    return new String(copy(at, length), ISO_8859_1);
  }

  public byte[] copy(long at, long length) {
    ByteBuffer part = slice(at, length);
    byte[] copy = new byte[part.capacity()];
    part.get(copy);
    return copy;
  }

  public Block part(long at, long length) {
    return new Block(slice(at, length), name);
  }

  public ByteBuffer slice(long at, long length) {
    ByteBuffer view = bytes.duplicate();
    ((Buffer) view).position(checked(at, length)).limit((int) (at + length));
    return view.slice().order(bytes.order());
  }

  private int checked(long at, long length) {
    if (at < 0 || length < 0 || at > size() - length) {
      throw FormatException.damaged(name + " is too short for what it should hold");
    }
    return (int) at;
  }
}
