package plateau.io;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;

/**
 * Files of one kind as their makers write them, and what is right for them.
 *
 * @param planes as {@link Seen#planes}, with " | " between images
 * @param scale as {@link Seen#scale}
 * @param warning a part of what must be said; empty if nothing may be
 */
record Specimen(String name, String planes, String scale, String warning, Maker maker) {
  static Stream<Specimen> all() {
    return Stream.of(
            ScannerSpecimens.series(),
            ScannerSpecimens.paused(),
            ScannerSpecimens.others(),
            MicroscopeSpecimens.described(),
            MicroscopeSpecimens.built(),
            InstrumentSpecimens.scales(),
            InstrumentSpecimens.scanImage(),
            ArraySpecimens.all())
        .flatMap(List::stream);
  }

  static Specimen named(String name) {
    return all().filter(specimen -> specimen.name.equals(name)).findFirst().orElseThrow();
  }

  @Override
  public String toString() {
    return name;
  }

  /** Writes into an empty folder, and returns what a user would name. */
  interface Maker {
    Path make(Path folder) throws IOException;
  }
}
