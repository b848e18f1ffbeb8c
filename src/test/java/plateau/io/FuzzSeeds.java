package plateau.io;

import static java.nio.charset.StandardCharsets.US_ASCII;

import io.airlift.compress.zstd.ZstdCompressor;
import java.awt.image.BufferedImage;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.zip.CRC32C;
import javax.imageio.ImageIO;
import net.imglib2.img.array.ArrayImgs;
import plateau.grid.Workers;

/** Valid files to mutate: each specimen, and the codecs and fields that no specimen has. */
final class FuzzSeeds {
  private FuzzSeeds() {}

  static Map<String, Specimen.Maker> all() {
    Map<String, Specimen.Maker> seeds = new LinkedHashMap<>();
    Specimen.all().forEach(specimen -> seeds.put(specimen.name(), specimen.maker()));
    for (String name : List.of("a.tif", "a.ome.tif", "a.nii", "a.nii.gz", "a.zarr")) {
      seeds.put("our " + name, folder -> described(folder.resolve(name)));
    }
    for (String codec : List.of("LZW", "Deflate", "PackBits", "JPEG", "CCITT T.6")) {
      int type =
          codec.startsWith("CCITT") ? BufferedImage.TYPE_BYTE_BINARY : BufferedImage.TYPE_3BYTE_BGR;
      seeds.put(
          "TIFF in " + codec,
          folder ->
              TestFiles.compressed(
                  noise(type), codec, codec.equals("LZW"), folder.resolve("a.tif")));
    }
    seeds.put(
        "PNG",
        folder ->
            Files.write(folder.resolve("a.png"), encoded("png", BufferedImage.TYPE_BYTE_INDEXED)));
    seeds.put(
        "JPEG",
        folder ->
            Files.write(folder.resolve("a.jpg"), encoded("jpeg", BufferedImage.TYPE_3BYTE_BGR)));
    seeds.put("BigTIFF in zstd", FuzzSeeds::bigTiff);
    seeds.put("ImageJ's line", folder -> calibrated(folder, "cf=0\nc0=1\nc1=2"));
    seeds.put("ImageJ's curve", folder -> calibrated(folder, "cf=1\nc0=1\nc1=2\nc2=3"));
    seeds.put("LSM with channels", FuzzSeeds::lsm);
    seeds.put("NIfTI-2", FuzzSeeds::secondNifti);
    seeds.put("Zarr 3 in shards", FuzzSeeds::shards);
    addDicom(seeds);
    return seeds;
  }

  private static void addDicom(Map<String, Specimen.Maker> seeds) {
    for (String syntax : List.of(TestFiles.IMPLICIT, TestFiles.BIG_ENDIAN, TestFiles.RLE)) {
      seeds.put(
          "DICOM in " + syntax,
          folder ->
              Files.write(folder.resolve("a.dcm"), TestFiles.dicom(syntax, 0, 1, 2, 3, 4, 5, 6)));
    }
    seeds.put(
        "DICOM in baseline JPEG",
        folder ->
            colour()
                .size(8, 6)
                .fragments(encoded("jpeg", BufferedImage.TYPE_3BYTE_BGR))
                .write(folder.resolve("a.dcm"), ".4.50"));
    seeds.put(
        "DICOM with halved colours", folder -> colour().planes(0).write(folder.resolve("a.dcm")));
    byte[] nearly =
        JpegLsEncoder.encode(JpegLsEncoder.Settings.usual(12, 2), 4, Seen.counting(900));
    seeds.put(
        "DICOM in near-lossless JPEG-LS",
        folder ->
            DicomBuilder.slice(0)
                .text(0x00280008, "IS", 2)
                .fragments(
                    nearly,
                    Arrays.copyOf(nearly, 20),
                    Arrays.copyOfRange(nearly, 20, nearly.length))
                .write(folder.resolve("a.dcm"), ".4.81"));
  }

  static DicomBuilder colour() {
    return DicomBuilder.slice(0)
        .word(0x00280100, 8)
        .word(0x00280002, 3)
        .text(0x00280004, "CS", "YBR_FULL_422");
  }

  private static BufferedImage noise(int type) {
    BufferedImage image = new BufferedImage(8, 6, type);
    image.setRGB(0, 0, 8, 6, new Random(1).ints(48).toArray(), 0, 8);
    return image;
  }

  private static byte[] encoded(String format, int type) throws IOException {
    ByteArrayOutputStream out = new ByteArrayOutputStream();
    ImageIO.write(noise(type), format, out);
    return out.toByteArray();
  }

  /** By our writers, with all the metadata that they can hold. */
  private static Path described(Path file) throws IOException {
    Picture picture = new Picture(ArrayImgs.unsignedShorts(4, 3, 2, 1, 2));
    picture.unit = "mm";
    picture.frameInterval = 2;
    picture.origin = new double[] {1, 2, 3};
    picture.orientation = Orientation.of(new double[] {1, 0, 0, 0, 0, 1, 0, 0, 0, 0, 1, 0});
    picture.ranges = new double[] {0, 1, 0, 2};
    picture.setChannels(List.of("a", "b"), List.of(0xff, 0xff00));
    picture.addInfo("note");
    Format.of(file).write(picture, file, Workers.SERIAL);
    return file;
  }

  private static byte[] zstd(byte[] plain) {
    byte[] packed = new byte[1000];
    return Arrays.copyOf(
        packed, new ZstdCompressor().compress(plain, 0, plain.length, packed, 0, packed.length));
  }

  private static ByteBuffer littleEndian(int length) {
    return ByteBuffer.allocate(length).order(ByteOrder.LITTLE_ENDIAN);
  }

  /** Half floats with their predictor. */
  private static Path bigTiff(Path folder) throws IOException {
    byte[] strip = zstd(DicomBuilder.words(Seen.counting(0)));
    int[][] entries = {
      {256, 4},
      {257, 3},
      {258, 16},
      {259, 50000},
      {273, 192},
      {279, strip.length},
      {317, 3},
      {339, 3}
    };
    ByteBuffer file =
        littleEndian(192 + strip.length)
            .putInt(0x002b4949)
            .putInt(8)
            .putLong(16)
            .putLong(entries.length);
    for (int[] entry : entries) {
      file.putShort((short) entry[0]).putShort((short) 16).putLong(1).putLong(entry[1]);
    }
    return Files.write(folder.resolve("a.tif"), file.putLong(0).put(strip).array());
  }

  private static Path calibrated(Path folder, String function) throws IOException {
    return new TiffBuilder()
        .text(270, "ImageJ=1.5\nunit=\\u00B5m\nvunit=K\n" + function)
        .number(258, 8)
        .pages(0)
        .write(folder.resolve("a.tif"));
  }

  /** Two stage positions. */
  private static Path lsm(Path folder) throws IOException {
    TiffBuilder tiff = new TiffBuilder();
    int channels = tiff.place(TiffBuilder.longs(32, 1, 1, 20, 24, 0xff, 2, 'R'));
    ByteBuffer info = littleEndian(272).put(TiffBuilder.longs(0x400494c, 272, 4, 3, 1, 1, 1));
    return tiff.tag(34412, 1, 272, info.putInt(108, channels).putInt(264, 2).array())
        .pages(0, 100)
        .write(folder.resolve("a.lsm"));
  }

  private static Path secondNifti(Path folder) throws IOException {
    ByteBuffer file = littleEndian(560 + 36).putInt(540).put("n+2".getBytes(US_ASCII));
    file.putShort(12, (short) 128)
        .putLong(168, 560)
        .position(16)
        .asLongBuffer()
        .put(new long[] {5, 4, 3, 1, 1, 1});
    return Files.write(folder.resolve("a.nii"), file.array());
  }

  /** One shard of two transposed chunks, of which the second was never written. */
  private static Path shards(Path folder) throws IOException {
    Path store = Files.createDirectories(folder.resolve("a.zarr"));
    Files.writeString(
        store.resolve("zarr.json"),
        """
        {"shape":[2,3,4],"data_type":"uint16","fill_value":7,"dimension_names":["z","y",null],
        "chunk_grid":{"configuration":{"chunk_shape":[2,3,4]}},
        "chunk_key_encoding":{"name":"default","configuration":{"separator":"."}},
        "codecs":[{"name":"sharding_indexed","configuration":{"chunk_shape":[1,3,4],
        "codecs":[{"name":"transpose","configuration":{"order":[0,2,1]}},
        {"name":"bytes","configuration":{"endian":"little"}},{"name":"zstd"}],
        "index_codecs":[{"name":"bytes"},{"name":"crc32c"}],"index_location":"end"}}]}
        """);
    byte[] chunk = zstd(DicomBuilder.words(Seen.counting(0)));
    ByteBuffer shard =
        littleEndian(chunk.length + 36)
            .put(chunk)
            .putLong(0)
            .putLong(chunk.length)
            .putLong(-1)
            .putLong(-1);
    CRC32C checksum = new CRC32C();
    checksum.update(shard.array(), chunk.length, 32);
    Files.write(store.resolve("c.0.0.0"), shard.putInt((int) checksum.getValue()).array());
    return store;
  }
}
