package plateau.io.zarr;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import plateau.command.Source;
import plateau.io.FormatException;
import plateau.io.SampleType;
import plateau.io.raw.Bytes;
import plateau.io.raw.Chunks;
import plateau.io.raw.JsonValue;

/** An array of Zarr version 2 or 3, with or without shards, on a file system. */
public final class ZarrArray {
  private static final int SHARD_ENTRY = 2 * Long.BYTES;
  private static final double MOST_CHUNK_BYTES = 1L << 31;

  final SampleType type;

  private final Path folder;
  final long[] shape;

  /** Those that xarray or Zarr 3 gives the dimensions; else empty. */
  final List<String> names = new ArrayList<>();

  private final double fill;
  private final String prefix;
  private final String separator;

  /** What one file holds: a chunk, or a shard of them. */
  private final long[] fileShape;

  private long[] chunkShape;
  private ZarrCodecs codecs = new ZarrCodecs();

  /** Null without shards. */
  private ZarrCodecs indexCodecs;

  private boolean indexFirst;

  /** The dimensions as they are nested in a chunk, slowest first. */
  private int[] nesting;

  public ZarrArray(Path folder) throws IOException {
    this.folder = folder;
    boolean third = Files.exists(folder.resolve("zarr.json"));
    JsonValue meta = Ngff.json(folder.resolve(third ? "zarr.json" : ".zarray"));
    this.shape = meta.get("shape").wholeNumbers();
    this.nesting = IntStream.range(0, shape.length).toArray();
    JsonValue given =
        third
            ? meta.get("dimension_names")
            : ZarrGroups.attributes(folder).get("_ARRAY_DIMENSIONS");
    if (given.isList()) {
      given.list().forEach(name -> names.add(name.textOr("")));
    }
    this.fill = meta.get("fill_value").isAbsent() ? 0 : meta.get("fill_value").number();
    if (third) {
      String name = meta.get("data_type").text();
      this.type =
          SampleType.find(t -> t.name().equalsIgnoreCase(name), "Zarr data of type " + name);
      this.fileShape =
          meta.get("chunk_grid").get("configuration").get("chunk_shape").wholeNumbers();
      JsonValue keys = meta.get("chunk_key_encoding");
      boolean modern = keys.get("name").text().equals("default");
      this.separator = keys.get("configuration").get("separator").textOr(modern ? "/" : ".");
      this.prefix = modern ? "c" + separator : "";
      readCodecs(meta.get("codecs"));
    } else {
      String code = meta.get("dtype").text();
      this.type =
          SampleType.find(t -> code.matches("." + t.kind + t.bytes), "Zarr data of type " + code);
      this.fileShape = meta.get("chunks").wholeNumbers();
      // OME-Zarr 0.2 nests its chunks without saying so, and they would all seem to be missing.
      this.separator =
          meta.get("dimension_separator")
              .textOr(Files.isDirectory(folder.resolve("0")) ? "/" : ".");
      this.prefix = "";
      readCompressor(meta, code.charAt(0) == '>');
    }
    if (!separator.matches("[./]")) {
      throw FormatException.damaged("its chunks' names are separated by neither . nor /");
    }
    checkChunks();
  }

  private void checkChunks() {
    if (chunkShape.length != shape.length
        || fileShape.length != shape.length
        || Chunks.bytes(type, chunkShape) > MOST_CHUNK_BYTES) {
      throw FormatException.damaged(
          "its chunks of " + Arrays.toString(chunkShape) + " make no sense");
    }
    Chunks.bytes(type, fileShape);
    if (IntStream.range(0, shape.length).anyMatch(d -> fileShape[d] % chunkShape[d] != 0)) {
      throw FormatException.damaged(
          "its shards of " + Arrays.toString(fileShape) + " are not made of whole chunks");
    }
  }

  /** Takes any transposition off the front of a list of codecs. */
  private List<JsonValue> untransposed(JsonValue codecList) {
    int first = 0;
    for (; codecList.get(first).get("name").text().equals("transpose"); first++) {
      long[] order = codecList.get(first).get("configuration").get("order").wholeNumbers();
      if (!Arrays.equals(
          LongStream.of(order).sorted().toArray(), LongStream.range(0, shape.length).toArray())) {
        throw FormatException.damaged("its transposition makes no sense");
      }
      int[] before = nesting;
      nesting = LongStream.of(order).mapToInt(d -> before[(int) d]).toArray();
    }
    List<JsonValue> all = codecList.list();
    return all.subList(first, all.size());
  }

  private void readCodecs(JsonValue list) {
    chunkShape = fileShape;
    if (list.list().size() == 1 && list.get(0).get("name").text().equals("sharding_indexed")) {
      JsonValue sharding = list.get(0).get("configuration");
      chunkShape = sharding.get("chunk_shape").wholeNumbers();
      codecs = ZarrCodecs.of(untransposed(sharding.get("codecs")));
      indexCodecs = ZarrCodecs.of(sharding.get("index_codecs").list());
      indexFirst = sharding.get("index_location").textOr("end").equals("start");
    } else {
      codecs = ZarrCodecs.of(untransposed(list));
    }
  }

  private void readCompressor(JsonValue meta, boolean bigEndian) {
    chunkShape = fileShape;
    JsonValue filters = meta.get("filters");
    if (meta.get("order").textOr("C").equals("F")) {
      Arrays.setAll(nesting, d -> shape.length - 1 - d);
    }
    if (filters.isList() && !filters.list().isEmpty()) {
      throw FormatException.unsupported("Zarr with filters");
    }
    if (!meta.has("compressor")) {
      throw FormatException.damaged("compressor in .zarray is missing");
    }
    JsonValue compressor = meta.get("compressor");
    if (compressor.isObject()) {
      codecs.add(compressor.get("id").text(), compressor);
    }
    codecs.order = bigEndian ? ByteOrder.BIG_ENDIAN : ByteOrder.LITTLE_ENDIAN;
  }

  /**
   * The array as X, Y, C, Z and T. {@code axes} has one of those letters, or a space, for each
   * dimension.
   */
  public Chunks chunks(String axes) {

    int[] stored = Source.AXES.chars().map(axes::indexOf).toArray();
    long[] size = Arrays.stream(stored).mapToLong(d -> d < 0 ? 1 : shape[d]).toArray();
    int[] chunk = Arrays.stream(stored).map(d -> d < 0 ? 1 : (int) chunkShape[d]).toArray();
    return new Chunks(type, size, chunk, (min, extent) -> decode(stored, min, extent));
  }

  /** Chunks are stored whole at the array's edge, and with their axes in the array's order. */
  private ByteBuffer decode(int[] stored, long[] min, int[] extent) throws IOException {
    long[] position = new long[shape.length];
    long[] strides = new long[stored.length];
    for (int axis = 0; axis < stored.length; axis++) {
      if (stored[axis] >= 0) {
        position[stored[axis]] = min[axis];
        strides[axis] = stride(stored[axis]);
      }
    }
    byte[] packed = readStored(position);
    byte[] cell =
        Bytes.allocate(Arrays.stream(extent).asDoubleStream().reduce(type.bytes, (a, b) -> a * b));
    if (packed == null) {
      for (ByteBuffer filled = ByteBuffer.wrap(cell).order(codecs.order);
          fill != 0 && filled.hasRemaining(); ) {
        type.put(filled, fill);
      }
      return ByteBuffer.wrap(cell).order(codecs.order);
    }
    byte[] whole = codecs.decode(packed, (long) Chunks.bytes(type, chunkShape)).array();
    int rowBytes = extent[0] * type.bytes;
    for (int row = 0; row < cell.length / rowBytes; row++) {
      long from = 0;
      for (int axis = 1, rest = row; axis < extent.length; rest /= extent[axis++]) {
        from += rest % extent[axis] * strides[axis];
      }
      int run = strides[0] == type.bytes ? rowBytes : type.bytes;
      for (int done = 0; done < rowBytes; done += run, from += strides[0]) {
        System.arraycopy(whole, (int) from, cell, row * rowBytes + done, run);
      }
    }
    return ByteBuffer.wrap(cell).order(codecs.order);
  }

  private long stride(int dimension) {
    long stride = type.bytes;
    for (int n = nesting.length - 1; nesting[n] != dimension; n--) {
      stride *= chunkShape[nesting[n]];
    }
    return stride;
  }

  /** Null for a chunk that was never written, which has the fill value. */
  private byte[] readStored(long[] position) throws IOException {
    String key =
        IntStream.range(0, shape.length)
            .mapToObj(d -> Long.toString(position[d] / fileShape[d]))
            .collect(Collectors.joining(separator, prefix, ""));
    try (Bytes file = new Bytes(folder.resolve(key))) {
      return indexCodecs == null ? file.read(0, file.size).array() : readFromShard(file, position);
    } catch (NoSuchFileException e) {
      return null;
    }
  }

  private byte[] readFromShard(Bytes shard, long[] position) throws IOException {
    long count = 1;
    long index = 0;
    for (int d = 0; d < shape.length; d++) {
      count *= fileShape[d] / chunkShape[d];
      index = index * (fileShape[d] / chunkShape[d]) + position[d] % fileShape[d] / chunkShape[d];
    }
    long length = indexCodecs.storedLength(count * SHARD_ENTRY);
    ByteBuffer table =
        indexCodecs.decode(
            shard.read(indexFirst ? 0 : shard.size - length, length).array(), count * SHARD_ENTRY);
    long offset = table.getLong((int) index * SHARD_ENTRY);
    return offset == -1
        ? null
        : shard.read(offset, table.getLong((int) index * SHARD_ENTRY + Long.BYTES)).array();
  }
}
