package plateau.io.raw;

import java.io.EOFException;
import java.io.IOException;
import plateau.io.FormatException;

/**
 * A call of a codec or parser that is not ours, which may throw anything on damaged bytes. It must
 * hold none of our own logic, or our faults too would be blamed on the file.
 */
public interface LibraryCall<T> {
  T call() throws IOException;

  /** {@code data} names what is being decoded, as in "its JPEG data". */
  static <T> T decoding(String data, LibraryCall<T> library) {
    try {
      return library.call();
    } catch (EOFException e) {
      throw FormatException.damaged(data + " ends early", e);
    } catch (IOException e) {
      String reason = e.getMessage() == null ? "" : " (" + e.getMessage() + ")";
      throw FormatException.damaged(data + " cannot be decoded" + reason, e);
    } catch (RuntimeException e) {
      throw FormatException.damaged(data + " cannot be decoded", e);
    }
  }
}
