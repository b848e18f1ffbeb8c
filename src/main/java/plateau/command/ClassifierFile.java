package plateau.command;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;

/** What Learn Objects has learnt, as the JSON that Chan-Vese Segment reads. */
public final class ClassifierFile implements Document {
  private final String json;

  ClassifierFile(String json) {
    this.json = json;
  }

  /** Writes a file, in the place of any that is there. */
  @Override
  public void write(Path file) throws IOException {
    Files.write(file, json.getBytes(UTF_8));
  }

  /** The file's text. */
  @Override
  public String toString() {
    return json;
  }
}
