package plateau.io;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static plateau.Fixtures.assertContains;
import static plateau.Fixtures.refusal;

import java.io.IOException;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class NumberedNamesTest {
  @TempDir Path folder;

  private void write(String names) throws IOException {
    for (String name : names.split(" ", -1)) {
      new TiffBuilder().pages(0).write(folder.resolve(name + ".tif"));
    }
  }

  /** Channels, slices and frames. */
  private String shape() {
    try (Picture picture = Readers.openPart(Seen.parts(folder, true).get(0))) {
      return Seen.planes(picture).split(" ", -1)[0];
    } catch (IOException e) {
      throw new AssertionError(e);
    }
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "A01_s1_w1 A01_s1_w2 A01_s2_w1 A01_s2_w2",
        "cells_s1 cells_s2",
        "cells_s1_t1 cells_s2_t1",
        "plate_A01 plate_A02",
        "C01_w1 C02_w1",
        "C01_s1 C02_s1",
        "r01c01f01p01-ch1 r01c02f01p01-ch1",
        "r01c01f01p01-ch1 r01c01f02p01-ch1",
        "D08_T0001F001L01A01Z01C01 D08_T0001F002L01A01Z01C01",
        "W00001--P00001--Z00000 W00002--P00001--Z00000",
        "tile_1 tile_2",
        "site1 site2",
        "cells_488 cells_561",
        "405nm 488nm 640nm"
      })
  void sitesWellsAndWavelengthsAreNotStacked(String names) throws IOException {
    write(names);
    assertContains(refusal(this::shape), "wells, sites or wavelengths", "Give a folder");
  }

  @ParameterizedTest
  @CsvSource({
    "A01_s1_w1 A01_s1_w2, 2x1x1",
    "C01_s1_w1 C01_s1_w2, 2x1x1",
    "A01_s1_w1_t1 A01_s1_w1_t2, 1x1x2",
    "A01_s1_w1_z1 A01_s1_w1_z2, 1x2x1",
    "A01_s1_w1_0001 A01_s1_w1_0002, 1x2x1",
    "r01c01f01p01-ch1 r01c01f01p02-ch1, 1x2x1",
    "D08_T0001F001Z01C01 D08_T0001F001Z01C02, 2x1x1",
    "s_C001Z001 s_C002Z001, 2x1x1",
    "wave488 wave561, 2x1x1",
    "brain_s001 brain_s002, 1x2x1",
    "img1 img2, 1x2x1",
    "400 401, 1x2x1",
    "400 410 420, 1x3x1"
  })
  void otherNumbersCountChannelsSlicesOrFrames(String names, String shape) throws IOException {
    write(names);
    assertEquals(shape, shape());
  }

  @Test
  void planesAtDifferentMagnificationsAreNoVolume() throws IOException {
    for (int n = 1; n <= 2; n++) {
      new TiffBuilder().perCentimetre(40_000 * n).pages(0).write(folder.resolve(n + ".tif"));
    }
    assertContains(refusal(this::shape), "2.tif differs from the first");
  }
}
