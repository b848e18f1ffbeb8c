package plateau.io;

import static java.nio.charset.StandardCharsets.US_ASCII;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.IntStream;
import java.util.zip.GZIPOutputStream;

/** Zarr, and volumes behind a plain header. */
final class ArraySpecimens {
  private static final String NONE = "? ? ? ?";
  private static final int[] TWO_PLANES = Seen.counting(0, 100);

  /** The same with X slowest. */
  private static final int[] TURNED =
      IntStream.range(0, 24).map(n -> n / 6 + n / 2 % 3 * 4 + n % 2 * 100).toArray();

  private ArraySpecimens() {}

  static List<Specimen> all() {
    String xyz =
        "{name:x,type:space,unit:angstrom},{name:y,type:space,unit:angstrom},{name:z,type:space,unit:nanometer}";
    String odd =
        "{name:frame,type:time,unit:millisecond},{name:row,type:space},{name:column,type:space}";
    return List.of(
        new Specimen(
            "Zarr in XYZ",
            "1x2x1 0 100",
            "0.0001 0.0002 0.003 ?",
            "",
            folder -> image(folder.resolve("a.zarr"), xyz, "4,3,2", TURNED)),
        new Specimen(
            "Zarr by types",
            "1x1x2 0 100",
            "? ? ? 0.001",
            "",
            folder -> image(folder.resolve("a.zarr"), odd, "2,3,4", TWO_PLANES)),
        new Specimen(
            "Zarr with an angle",
            "2x1x1 0 100",
            NONE,
            "taken as channels",
            folder ->
                image(
                    folder.resolve("a.zarr"),
                    "{name:a,type:angle},{name:y},{name:x}",
                    "2,3,4",
                    TWO_PLANES)),
        new Specimen(
            "bare Zarr in Fortran order",
            "1x2x1 0 100",
            NONE,
            "",
            folder -> array(folder.resolve("a.zarr"), "2,3,4", "F", TURNED)),
        new Specimen(
            "bioformats2raw",
            "1x2x1 0 100",
            NONE,
            "",
            folder ->
                group(
                    image(folder.resolve("a.zarr/0"), "z,y,x", "2,3,4", TWO_PLANES).getParent(),
                    "{'bioformats2raw.layout':3}")),
        new Specimen("plate", "1x2x1 0 100 | 1x2x1 0 100", NONE, "", ArraySpecimens::plate),
        new Specimen(
            "Analyze",
            "1x2x1 0 100",
            "1000 2000 3000 ?",
            "which side is left",
            folder -> pair(folder, "")),
        new Specimen("NIfTI pair", "1x2x1 0 100", "1 2 3 ?", "", folder -> pair(folder, "ni1")),
        new Specimen("MGZ", "1x2x1 0 100", "1000 2000 3000 ?", "", ArraySpecimens::mgz),
        new Specimen("MRC", "1x2x1 0 100", "0.0001 0.0002 0.0003 ?", "", ArraySpecimens::mrc));
  }

  private static Path array(Path folder, String shape, String order, int[] values)
      throws IOException {
    Files.write(Files.createDirectories(folder).resolve("0.0.0"), DicomBuilder.words(values));
    Files.writeString(
        folder.resolve(".zarray"),
        "{shape:[%s],chunks:[%1$s],dtype:'<u2',order:%s,compressor:null}".formatted(shape, order));
    return folder;
  }

  private static Path group(Path folder, String attributes) throws IOException {
    Files.writeString(folder.resolve(".zgroup"), "{}");
    Files.writeString(folder.resolve(".zattrs"), attributes);
    return folder;
  }

  private static Path image(Path folder, String axes, String shape, int[] values)
      throws IOException {
    array(folder.resolve("s0"), shape, "C", values);
    return group(
        folder,
        "{multiscales:[{axes:["
            + axes
            + "],datasets:[{path:s0,coordinateTransformations:[{scale:[1,2,3]}]}]}]}");
  }

  private static Path plate(Path folder) throws IOException {
    for (String well : List.of("A/1", "B/1")) {
      group(
          image(folder.resolve("a.zarr/" + well + "/0"), "z,y,x", "2,3,4", TWO_PLANES).getParent(),
          "{well:{images:[{path:'0'}]}}");
    }
    return group(folder.resolve("a.zarr"), "{plate:{wells:[{path:'A/1'},{path:'B/1'}]}}");
  }

  private static Path pair(Path folder, String magic) throws IOException {
    ByteBuffer header = ByteBuffer.allocate(348).order(ByteOrder.LITTLE_ENDIAN).putInt(348);
    header
        .put(40, DicomBuilder.words(3, 4, 3, 2))
        .putShort(70, (short) 4)
        .put(123, (byte) 3)
        .put(344, magic.getBytes(US_ASCII));
    Files.write(
        folder.resolve("a.hdr"), header.putFloat(80, 1).putFloat(84, 2).putFloat(88, 3).array());
    Files.write(folder.resolve("a.img"), DicomBuilder.words(TWO_PLANES));
    return folder;
  }

  /** FreeSurfer's usual directions, which are left, inferior and anterior, with the middle at 0. */
  private static Path mgz(Path folder) throws IOException {
    ByteBuffer file =
        ByteBuffer.allocate(284 + 96)
            .putInt(1)
            .putInt(4)
            .putInt(3)
            .putInt(2)
            .putInt(1)
            .putInt(1)
            .putInt(0)
            .putShort((short) 1);
    file.asFloatBuffer().put(new float[] {1, 2, 3, -1, 0, 0, 0, 0, -1, 0, 1, 0});
    file.position(284).asIntBuffer().put(TWO_PLANES);
    try (OutputStream out = new GZIPOutputStream(Files.newOutputStream(folder.resolve("a.mgz")))) {
      out.write(file.array());
    }
    return folder;
  }

  private static Path mrc(Path folder) throws IOException {
    ByteBuffer file =
        ByteBuffer.allocate(1024 + 8 + 48)
            .order(ByteOrder.LITTLE_ENDIAN)
            .put(TiffBuilder.longs(4, 3, 2, 6, 0, 0, 0, 4, 3, 2));
    file.putFloat(4)
        .putFloat(6)
        .putFloat(6)
        .put(64, TiffBuilder.longs(1, 2, 3, 0, 0, 0, 1, 8))
        .put(1032, DicomBuilder.words(TWO_PLANES));
    return Files.write(folder.resolve("a.mrc"), file.array());
  }
}
