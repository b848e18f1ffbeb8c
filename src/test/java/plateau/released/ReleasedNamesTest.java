package plateau.released;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** Every label, key, choice, flag and SciJava parameter that has been released is still there. */
class ReleasedNamesTest {
  static Stream<String> lines() throws IOException {
    return Release.all().stream().flatMap(release -> release.lines("names.txt").stream());
  }

  @ParameterizedTest
  @MethodSource("lines")
  void isStillThere(String line) {
    String[] parts = line.split(":? ", 3);
    List<String> lost = new ArrayList<>(List.of(parts[2].split("; ")));
    lost.removeAll(Names.of(parts[0], parts[1]).toList());
    assertEquals(List.of(), lost);
  }
}
