package plateau.io;

import static java.nio.charset.StandardCharsets.US_ASCII;
import static plateau.io.DicomBuilder.slice;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** DICOM. */
final class ScannerSpecimens {
  private static final String VOLUME = "250 500 2000 ?";
  private static final String SERIES = "250 500 2000 1.5";

  private ScannerSpecimens() {}

  static List<Specimen> series() {
    return List.of(
        new Specimen(
            "mosaic", "1x3x2 0 100 200 1000 1100 1200", SERIES, "", folder -> siemens(folder, -1)),
        new Specimen(
            "reversed mosaic",
            "1x3x2 200 100 0 1200 1100 1000",
            SERIES,
            "",
            folder -> siemens(folder, 1)),
        new Specimen("UIH grid", "1x2x1 0 100", VOLUME, "", ScannerSpecimens::uih),
        new Specimen(
            "phase",
            "2x2x1 0 100 200 300",
            VOLUME,
            "magnitude; phase",
            folder ->
                four(
                    folder,
                    n ->
                        slice(n / 2 * 2)
                            .text(0x00080008, "CS", "ORIGINAL\\PRIMARY\\" + "MP".charAt(n % 2)),
                    ".1")),
        new Specimen(
            "echoes",
            "2x2x1 100 0 300 200",
            VOLUME,
            "TE 4 ms",
            folder ->
                four(folder, n -> slice(n / 2 * 2).text(0x00180081, "DS", 9 - n % 2 * 5), ".1")),
        new Specimen(
            "time against numbers",
            "1x2x2 200 300 0 100",
            SERIES,
            "",
            folder ->
                four(
                    folder,
                    n ->
                        slice(n % 2 * 2)
                            .text(0x00200013, "IS", n)
                            .text(0x00200100, "IS", 2 - n / 2),
                    ".1")),
        new Specimen(
            "over midnight",
            "1x2x2 200 300 0 100",
            "250 500 2000 20",
            "",
            folder ->
                four(
                    folder,
                    n ->
                        slice(n % 2 * 2)
                            .text(0x00080022, "DA", n < 2 ? 20200301 : 20200229)
                            .text(0x00080032, "TM", n < 2 ? "000010" : "235950"),
                    ".1")),
        new Specimen(
            "unexplained repeats",
            "1x2x2 0 100 200 300",
            SERIES,
            "do not say how they differ",
            folder -> four(folder, n -> slice(n % 2 * 2).text(0x00200013, "IS", n), ".1")));
  }

  /** Echo-planar volumes with a repetition time of 1.5 s. */
  static List<Specimen> paused() {
    return List.of(
        echoPlanar("GE's pause", "4.5", "", 3, 0, 0, 0),
        echoPlanar("pause in triggers", "1.85", "", 0, 100, 1950, 3800),
        echoPlanar("uneven pauses", "3", "unevenly spaced in time", 0, 0, 2000, 6000),
        echoPlanar("jittering triggers", "1.5", "", 0, 0, 1503, 3004),
        echoPlanar("phases in triggers", "1.5", "", 0, 300, 600, 900));
  }

  private static Specimen echoPlanar(
      String name, String interval, String warning, float pause, int... triggers) {
    return new Specimen(
        name,
        "1x1x3 0 100 200",
        "250 500 2000 " + interval,
        warning,
        folder -> {
          for (int n = 0; n < triggers.length; n++) {
            slice(0)
                .text(0x00180020, "CS", "EP\\GR")
                .text(0x00181060, "DS", triggers[n])
                .text(0x00200013, "IS", n)
                .text(0x00430010, "LO", "GEMS_PARM_01")
                .put(0x0043107c, "FL", TiffBuilder.longs(Float.floatToIntBits(pause)))
                .planes(100 * n)
                .write(folder.resolve(n + ".dcm"));
          }
          return folder;
        });
  }

  static List<Specimen> others() {
    return List.of(
        new Specimen(
            "rounded",
            "1x2x2 0 100 200 300",
            SERIES,
            "",
            folder ->
                four(
                    folder,
                    n -> slice(n % 2 * 2 + n / 2 * 0.1).text(0x00200012, "IS", n / 2),
                    ".1")),
        new Specimen(
            "overlapping",
            "1x4x1 0 100 200 300",
            "250 500 100 ?",
            "",
            folder -> four(folder, n -> slice(0.1 * n), ".1")),
        new Specimen(
            "deflated",
            "1x4x1 0 100 200 300",
            VOLUME,
            "",
            folder -> four(folder, n -> slice(2 * n), ".1.99")),
        new Specimen(
            "with extras", "1x4x1 0 100 200 300", VOLUME, "", ScannerSpecimens::withExtras),
        new Specimen("enhanced", "1x2x2 1000 1100 0 100", SERIES, "", ScannerSpecimens::enhanced),
        new Specimen("lossless JPEG", "1x1x1 3000", VOLUME, "", ScannerSpecimens::lossless),
        new Specimen(
            "JPEG-LS",
            "1x1x1 3000",
            VOLUME,
            "",
            folder ->
                slice(0)
                    .fragments(
                        JpegLsEncoder.encode(
                            JpegLsEncoder.Settings.usual(12, 0), 4, Seen.counting(3000)))
                    .write(folder.resolve("a.dcm"), ".4.80")),
        new Specimen(
            "look-up table",
            "1x1x1 700",
            VOLUME,
            "",
            folder ->
                slice(0)
                    .sequence(
                        0x00283000,
                        new DicomBuilder()
                            .word(0x00283002, 12, 5, 16)
                            .word(0x00283006, Seen.counting(700)))
                    .planes(5)
                    .write(folder.resolve("a"))));
  }

  private static Path four(Path folder, IntFunction<DicomBuilder> each, String syntax)
      throws IOException {
    for (int n = 0; n < 4; n++) {
      each.apply(n).planes(100 * n).write(folder.resolve("IM" + n), syntax);
    }
    return folder;
  }

  private static Path withExtras(Path folder) throws IOException {
    slice(0)
        .text(0x00080008, "CS", "ORIGINAL\\PRIMARY\\LOCALIZER")
        .planes(7)
        .write(folder.resolve("A"));
    new DicomBuilder().text(0x0020000e, "UI", "1.2.3").write(folder.resolve("XX"));
    return four(folder, n -> slice(2 * n), ".1");
  }

  private static int[] tiles(int first, int across, int down) {
    return IntStream.range(0, 12 * across * down)
        .map(
            n -> {
              int x = n % (4 * across);
              int y = n / (4 * across);
              return first + 100 * (y / 3 * across + x / 4) + y % 3 * 4 + x % 4;
            })
        .toArray();
  }

  /**
   * The count is in the usual tag, and the direction in a CSA header that has moved to another
   * block.
   */
  private static Path siemens(Path folder, int leftward) throws IOException {
    ByteBuffer csa = ByteBuffer.allocate(200).order(ByteOrder.LITTLE_ENDIAN);
    csa.put("SV10".getBytes(US_ASCII))
        .position(16)
        .put("SliceNormalVector".getBytes(US_ASCII))
        .position(92)
        .putInt(3)
        .putInt(77);
    for (int part : new int[] {leftward, 0, 0}) {
      csa.putInt(4)
          .putInt(4)
          .putInt(77)
          .putInt(4)
          .put(Arrays.copyOf(String.valueOf(part).getBytes(US_ASCII), 4));
    }
    for (int t = 0; t < 2; t++) {
      slice(0)
          .text(0x00080008, "CS", "ORIGINAL\\PRIMARY\\M\\MOSAIC")
          .text(0x00200012, "IS", t)
          .word(0x0019100a, 3)
          .text(0x00290011, "LO", "SIEMENS CSA HEADER")
          .put(0x00291110, "OB", csa.array())
          .size(8, 6)
          .pixels(tiles(1000 * t, 2, 2))
          .write(folder.resolve(t + ".dcm"));
    }
    return folder;
  }

  private static DicomBuilder at(int depth) {
    return new DicomBuilder().text(0x00200032, "DS", -depth + "\\10\\20");
  }

  private static Path uih(Path folder) throws IOException {
    return slice(0)
        .without(0x00200032)
        .sequence(0x00651051, at(0), at(2))
        .size(8, 3)
        .pixels(tiles(0, 2, 1))
        .write(folder.resolve("a.dcm"));
  }

  private static Path enhanced(Path folder) throws IOException {
    for (int n = 0; n < 2; n++) {
      DicomBuilder content = new DicomBuilder().put(0x00209128, "UL", TiffBuilder.longs(2 - n));
      DicomBuilder[] frames =
          Stream.of(0, 2)
              .map(
                  depth ->
                      new DicomBuilder()
                          .sequence(0x00209113, at(depth))
                          .sequence(0x00209111, content))
              .toArray(DicomBuilder[]::new);
      slice(0)
          .without(0x00200032)
          .text(0x00280008, "IS", 2)
          .sequence(0x52009230, frames)
          .planes(1000 * n, 1000 * n + 100)
          .write(folder.resolve(n + ".dcm"));
    }
    return folder;
  }

  /** In two fragments. */
  private static Path lossless(Path folder) throws IOException {
    byte[] jpeg = LosslessJpegTest.encode(Seen.counting(3000), 4, 12, 1, 0);
    return slice(0)
        .fragments(Arrays.copyOf(jpeg, 10), Arrays.copyOfRange(jpeg, 10, jpeg.length))
        .write(folder.resolve("a.dcm"), ".4.70");
  }
}
