package plateau.io.raw;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.FileSystemException;
import java.util.concurrent.CancellationException;
import plateau.grid.InputException;
import plateau.io.FormatException;

/** Reads something from a file. */
public interface Parser<T> {
  T parse() throws IOException;

  /**
   * Runs a parser. Numbers from a damaged file can send it or a codec past the end of an array in
   * any number of ways, and all of them mean the same to the user.
   */
  static <T> T guarded(Parser<T> parser) {
    try {
      return parser.parse();
    } catch (FileSystemException e) {
      throw new UncheckedIOException(e);
    } catch (InputException | UncheckedIOException | CancellationException e) {
      throw e;
    } catch (IOException e) {
      throw FormatException.damaged(
          e.getMessage() == null ? "its data ends early" : e.getMessage(), e);
    } catch (RuntimeException e) {
      throw FormatException.damaged("its contents contradict its header", e);
    }
  }
}
