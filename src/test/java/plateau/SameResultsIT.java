package plateau;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertAll;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static plateau.Fixtures.ONE;
import static plateau.Fixtures.draw;
import static plateau.Fixtures.noisy;

import ij.IJ;
import ij.ImagePlus;
import ij.io.FileSaver;
import ij.io.RoiEncoder;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import net.imglib2.Cursor;
import net.imglib2.RandomAccessibleInterval;
import net.imglib2.img.Img;
import net.imglib2.img.cell.CellImgFactory;
import net.imglib2.type.numeric.RealType;
import net.imglib2.type.numeric.integer.UnsignedShortType;
import net.imglib2.view.Views;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.function.Executable;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import plateau.cli.CommandLines;
import plateau.command.Chart;
import plateau.command.Document;
import plateau.command.Montage;
import plateau.command.Regions;
import plateau.command.Source;
import plateau.command.Table;
import plateau.command.Thumbnail;
import plateau.grid.Grid;
import plateau.grid.Monitor;
import plateau.grid.Rows;
import plateau.host.Catalog;
import plateau.host.Execution;
import plateau.host.Invocation;
import plateau.host.Sink;
import plateau.imagej.Montages;
import plateau.imagej.Rois;
import plateau.imagej.RoisTest;
import plateau.imagej.Thumbnails;
import plateau.io.Format;
import plateau.io.Picture;
import plateau.io.Readers;
import plateau.noise.Draws;
import plateau.option.Option;
import plateau.phantom.Phantom;

/**
 * Every command gives the same outputs, all of them, by every way that there is to run it. The
 * reference is the command line on a file, with two threads and a large heap.
 */
class SameResultsIT {
  private static final int[] SIZE = {64, 64, 2, 4, 8};

  /** For the way that is about memory. One output of floats is then half of the small heap. */
  private static final int MANY_FRAMES = 60;

  /** Starts the names of that way, its inputs and its reference. */
  private static final String LONG = "long-";

  private static final String SMALL_HEAP = "16m";

  /** For the commands that need more than {@link #options} gives. */
  private static final Map<String, String> OPTIONS =
      Map.ofEntries(
          Map.entry("denoise", "type=float"),
          Map.entry("deblur", "iterations=3 tolerance=0 strength=1"),
          Map.entry("segment", "split measure=~other.tif"),
          Map.entry("outline", "box=10,12,0,40,44,3 clicks=frame:4"),
          Map.entry("learn", "labels=~labels.tif"),
          Map.entry("grow", "labels=~labels.tif channel=1"),
          Map.entry("measure", "labels=~labels.tif children=~dots.tif ring=1 track"),
          Map.entry("debias", "degree=1 phases=2"),
          Map.entry("compare", "reference=~other.tif"),
          Map.entry("sample", "size=96 slices=3 seed=7"),
          Map.entry("add-noise", "noise=poisson type=float"));

  @TempDir static Path folder;

  /** The options that each command recorded. */
  private static final Map<String, String> RECORDED = new HashMap<>();

  @BeforeAll
  static void runTheReference() throws IOException {
    write("in.tif", SIZE[4], 1);
    write("other.tif", SIZE[4], 2);
    write(LONG + "in.tif", MANY_FRAMES, 1);
    write(LONG + "other.tif", MANY_FRAMES, 2);
    for (String length : List.of("", LONG)) {
      for (String objects : List.of("labels.tif --split", "dots.tif --objects spots")) {
        String line = "segment ~other.tif --channel 1 -o ~" + objects + " --json";
        CommandLines.run(folder, placed(line, length)).json();
      }
    }
    for (Catalog.Entry entry : Catalog.entries()) {
      String options = options(entry) + " threads=2";
      CommandLines.run(folder, line(entry, options, LONG + "reference")).json();
      String line = line(entry, options, "reference");
      String recorded = CommandLines.run(folder, line).json().get("options").getAsString();
      RECORDED.put(entry.name(), recorded.replaceAll("[\\[\\]]", ""));
    }
  }

  private static String lengthOf(String way) {
    return way.startsWith(LONG) ? LONG : "";
  }

  /** Fills in the folder for ~, and the way's inputs. */
  private static String placed(String text, String way) {
    return text.replaceAll("~(in|other|labels|dots)\\.tif", "~" + lengthOf(way) + "$1.tif")
        .replace("~", folder + "/");
  }

  private static void write(String name, int frames, int seed) {
    ImagePlus image = IJ.createHyperStack(name, SIZE[0], SIZE[1], SIZE[2], SIZE[3], frames, 16);
    for (int volume = 0; volume < SIZE[2] * frames; volume++) {
      int c = volume % 2;
      int t = volume / 2;
      // In the long series most frames are flat. They take as much room as any, and less time.
      Grid f =
          frames < MANY_FRAMES || t % 8 == 3
              ? noisy(
                  Phantom.nuclei(SIZE[0], SIZE[1], SIZE[3], new Draws(t), ONE).clean,
                  5 + 6 * c,
                  seed + 9 * volume)
              : draw(SIZE[0], SIZE[1], SIZE[3], (x, y, z) -> seed + 2 * t + c);
      for (int r = 0; r < f.rowCount(); r++) {
        Rows.affine(f.row(r), 3, 200);
        image
            .getStack()
            .getProcessor(image.getStackIndex(c + 1, r / SIZE[1] + 1, volume / 2 + 1))
            .putRow(0, r % SIZE[1], f.row(r), SIZE[0]);
      }
    }
    image.getCalibration().setUnit("µm");
    image.getCalibration().pixelWidth = 0.5;
    image.getCalibration().pixelHeight = 0.5;
    image.getCalibration().pixelDepth = 1.25;
    new FileSaver(image).saveAsTiff(folder.resolve(name).toString());
  }

  /** Iterations are cut short where they would only take time. */
  private static String options(Catalog.Entry entry) {
    boolean iterates = new Invocation(entry).text("iterations") != null;
    return OPTIONS.getOrDefault(entry.name(), iterates ? "iterations=2" : "mode=3d");
  }

  private static String file(String way, Catalog.Entry entry, Option output) {
    String extension =
        output.type() == RandomAccessibleInterval.class
            ? ".tif"
            : output.type() == Regions.class
                ? ".zip"
                : output.type() == Montage.class || output.type() == Thumbnail.class
                    ? ".png"
                    : Document.class.isAssignableFrom(output.type()) ? output.extension() : ".csv";
    return way + "/" + entry.name() + "-" + output.key() + extension;
  }

  /** The shares of classes cannot go with split. */
  private static Stream<Option> outputsOf(Catalog.Entry entry) {
    return new Invocation(entry)
        .outputs().stream().filter(output -> !output.key().equals("shares"));
  }

  /** Options that save every output but the main image. */
  private static String outputs(Catalog.Entry entry, String way) {
    return outputsOf(entry)
        .filter(output -> !output.key().equals("result"))
        .map(output -> " " + output.key() + "=~" + file(way, entry, output))
        .collect(Collectors.joining());
  }

  private static String result(Catalog.Entry entry, String way) {
    Option main = new Invocation(entry).outputs().get(0);
    return main.key().equals("result") ? file(way, entry, main) : null;
  }

  private static String line(Catalog.Entry entry, String options, String way) {
    String line =
        entry.name()
            + (entry.takesImage() ? " ~in.tif " : " ")
            + CommandLines.flags(options + outputs(entry, way))
            + (result(entry, way) == null ? "" : " -o ~" + result(entry, way))
            + " --json";
    return placed(line, way);
  }

  private static void assertSameAsReference(String way) {
    assertAll(
        Catalog.entries().stream()
            .flatMap(
                entry ->
                    outputsOf(entry)
                        .<Executable>map(
                            output ->
                                () ->
                                    assertTrue(
                                        Arrays.equals(
                                            content(
                                                file(lengthOf(way) + "reference", entry, output)),
                                            content(file(way, entry, output))),
                                        file(way, entry, output)))));
  }

  /** What a file says, apart from the names of images. */
  private static byte[] content(String name) throws IOException {
    Path file = folder.resolve(name);
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    if (name.endsWith(".tif")) {
      try (Picture picture = Readers.open(List.of(file))) {
        bytes.writeBytes(
            (picture.type()
                    + Arrays.toString(picture.pixels.dimensionsAsLongArray())
                    + Arrays.toString(picture.spacing))
                .getBytes(UTF_8));
        ByteBuffer values = ByteBuffer.allocate((int) picture.pixels.size() * Float.BYTES);
        Views.flatIterable(picture.pixels).forEach(pixel -> values.putFloat(pixel.getRealFloat()));
        bytes.writeBytes(values.array());
      }
    } else if (name.endsWith(".zip")) {
      RoisTest.readBack(file).forEach(roi -> bytes.writeBytes(RoiEncoder.saveAsByteArray(roi)));
    } else if (name.endsWith(".csv")) {
      bytes.writeBytes(
          Files.readString(file)
              .replaceAll("(?m)^(File|[^,]*in.tif),|[^,]*(?=other.tif)", "")
              .getBytes(UTF_8));
    } else {
      bytes.writeBytes(Files.readAllBytes(file));
    }
    return bytes.toByteArray();
  }

  @Test
  void oneThread() {
    Catalog.entries()
        .forEach(
            entry ->
                CommandLines.run(folder, line(entry, options(entry) + " threads=1", "one")).json());
    assertSameAsReference("one");
  }

  @Test
  void theRecordedOptionsOnSevenThreads() {
    Catalog.entries()
        .forEach(
            entry ->
                CommandLines.run(
                        folder, line(entry, RECORDED.get(entry.name()) + " threads=7", "again"))
                    .json());
    assertSameAsReference("again");
  }

  @Test
  void aHeapThatHoldsNoOutput() throws Exception {
    // The caches of three files leave no room for the classes that all other commands have loaded.
    Map<String, List<String>> processes =
        Catalog.entries().stream()
            .map(entry -> line(entry, options(entry), LONG + "small"))
            .collect(Collectors.groupingBy(l -> l.matches("(learn|measure) .*") ? l : "others"));
    for (List<String> lines : processes.values()) {
      // Learning writes no image, and its samples take up to 15 MB however large the input is.
      String heap = lines.get(0).startsWith("learn ") ? "32m" : SMALL_HEAP;
      Processes.run(folder, Processes.commandLines(heap), lines).successfully();
    }
    assertSameAsReference(LONG + "small");
    assertTrue(
        Stream.of(folder.resolve(LONG + "small").toFile().list())
            .noneMatch(name -> name.startsWith(".")));
  }

  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void aMacro(boolean virtual) throws Exception {
    String way = virtual ? "virtual" : "macro";
    Files.createDirectory(folder.resolve(way));
    StringBuilder macro = new StringBuilder("setBatchMode(true);\n");
    for (Catalog.Entry entry : Catalog.entries()) {
      macro.append(virtual ? "run('TIFF Virtual Stack...', 'open=~in.tif');" : "open('~in.tif');");
      macro.append(
          "run('%s', '%s');".formatted(entry.label(), options(entry) + outputs(entry, way)));
      macro.append(
          result(entry, way) == null ? "" : "saveAs('Tiff', '~" + result(entry, way) + "');");
      macro.append("close('*'); run('Clear Results');\n");
    }
    Path host = Processes.install(folder.resolve(way));
    String output =
        Processes.macro(
            List.of(Processes.JAVA),
            true,
            host,
            Files.writeString(host.resolve("all.ijm"), placed(macro.toString(), way)),
            "");
    assertFalse(output.contains("Exception"), output);
    assertSameAsReference(way);
  }

  @Test
  void anImglib2ImageWithAShiftedOrigin() throws IOException {
    for (Catalog.Entry entry : Catalog.entries()) {
      Invocation invocation =
          new Invocation(entry)
              .setAll((options(entry) + outputs(entry, "shifted")).replace("~", ""), name -> null);
      Execution execution =
          new Execution(
              invocation, entry.takesImage() ? shifted("in.tif") : null, SameResultsIT::shifted);
      execution.run(Monitor.NONE, 2);
      execution.deliver(new PlainFiles(execution));
    }
    assertSameAsReference("shifted");
  }

  private static Source shifted(String name) {
    ImagePlus image = IJ.openImage(folder.resolve(name).toString());
    Img<UnsignedShortType> cells =
        new CellImgFactory<>(new UnsignedShortType(), 23).create(image.getDimensions());
    Cursor<UnsignedShortType> pixels = Views.flatIterable(cells).cursor();
    for (int n = 1; n <= image.getStackSize(); n++) {
      for (short value : (short[]) image.getStack().getPixels(n)) {
        pixels.next().setShort(value);
      }
    }
    Source source = new Source(Views.translate(cells, -9, 100, 3, -2, 40 * name.length()));
    source.spacing = new double[] {0.5, 0.5, 1.25};
    source.unit = "µm";
    source.name = name;
    return source;
  }

  /** A host with nothing of its own. */
  private record PlainFiles(Execution execution) implements Sink {
    @Override
    public void thumbnail(Option output, Thumbnail thumbnail) throws IOException {
      Thumbnails.write(thumbnail, place(output));
    }

    private Path place(Option output) throws IOException {
      Files.createDirectories(folder.resolve("shifted"));
      return folder.resolve(file("shifted", execution.invocation.entry(), output));
    }

    @Override
    public void image(Option output, RandomAccessibleInterval<? extends RealType<?>> pixels)
        throws IOException {
      assertEquals(execution.invocation.entry().takesImage() ? 100 : 0, pixels.min(1));
      Picture picture = new Picture(Views.zeroMin(pixels));
      picture.spacing = execution.spacing();
      Format.TIFF.write(picture, place(output), ONE);
    }

    @Override
    public void table(Option output, Table table) throws IOException {
      Files.writeString(place(output), table.toCsv());
    }

    @Override
    public void chart(Option output, Chart chart) throws IOException {
      table(output, chart.table);
    }

    @Override
    public void regions(Option output, Regions regions) throws IOException {
      Rois.write(Rois.of(regions, SIZE[2]), place(output));
    }

    @Override
    public void document(Option output, Document document) throws IOException {
      document.write(place(output));
    }

    @Override
    public void montage(Option output, Montage montage) throws IOException {
      Montages.write(montage, place(output));
    }
  }
}
