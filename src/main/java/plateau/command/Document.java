package plateau.command;

import java.io.IOException;
import java.nio.file.Path;
import plateau.grid.Internal;

/** An output that is a file of its own, and cannot be shown. */
@Internal
public interface Document {
  /** Writes a file, in the place of any that is there. */
  void write(Path file) throws IOException;
}
