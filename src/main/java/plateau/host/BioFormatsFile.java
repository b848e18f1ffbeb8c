package plateau.host;

import java.io.Closeable;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.Paths;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import plateau.grid.InputException;
import plateau.grid.Internal;
import plateau.option.Numbers;

/**
 * A file that is open in Bio-Formats, for one thread at a time, with guards against the ways in
 * which Bio-Formats gives other pixels than the file's without a word.
 */
@Internal
public final class BioFormatsFile implements Closeable {
  /** Chosen: a square of this edge is quickly read, and has a photon in even a dim channel. */
  private static final int GLANCE = 1024;

  /** Its {@code IFormatReader}, on the series that was last {@link #select selected}. */
  public final Reflected reader;

  /** Its OME metadata. */
  public final Reflected metadata;

  /** Whether an ND2 was read without its index, by which Bio-Formats can miss most frames. */
  public final boolean withoutIndex;

  private final Path path;
  private final List<Integer> own = new ArrayList<>();

  private BioFormatsFile(Path file, Reflected reader, boolean withoutIndex) {
    this.path = file.toAbsolutePath();
    this.reader = reader;
    this.withoutIndex = withoutIndex;
    this.metadata = reader.type("loci.formats.MetadataTools").object("createOMEXMLMetadata");
    if (metadata == null) {
      throw new InputException(
          "This Bio-Formats lacks its OME-XML library. Use bioformats_package.jar, or an updated Fiji.");
    }
    reader.call("setMetadataStore", metadata);
    reader.call("setFlattenedResolutions", false); // The levels of a pyramid are one series.
    if (withoutIndex) {
      Stream.of("nativend2.chunkmap", "nd2.chunkmap")
          .forEach(key -> reader.object("getMetadataOptions").call("set", key, "false"));
    }
  }

  /** {@code readers} makes new {@code ImageReader}s. */
  public static BioFormatsFile open(Path file, Supplier<Reflected> readers) throws IOException {
    BioFormatsFile opened = new BioFormatsFile(file, readers.get(), false).start();
    if (opened.isMiscounted()) {
      opened.close();
      return new BioFormatsFile(file, readers.get(), true).start();
    }
    return opened;
  }

  private BioFormatsFile start() throws IOException {
    try {
      reader.call("setId", path.toString());
      refuseStrangers();
      findOwnSeries();
      return this;
    } catch (IOException | RuntimeException e) {
      close();
      throw e;
    }
  }

  /** Bio-Formats takes "a (1).czi" for a part of "a.czi" by its name alone. */
  private void refuseStrangers() throws IOException {
    if (!MakersFiles.isCzi(path)) {
      return;
    }
    List<String> wholes = new ArrayList<>();
    for (Path file : paths(reader.call("getUsedFiles"))) {
      if (MakersFiles.isFirstPartOfCzi(file)) {
        wholes.add(file.getFileName().toString());
      }
    }
    if (wholes.size() > 1) {
      throw new InputException(
          "Bio-Formats would mix "
              + String.join(" and ", wholes)
              + ", which are separate images. Take the parentheses out of the names.");
    }
  }

  /** From any file of a set, such as one for each stage position, Bio-Formats opens them all. */
  private void findOwnSeries() throws IOException {
    int count = reader.whole("getSeriesCount");
    for (int series = 0; series < count; series++) {
      for (Path file : filesOf(series)) {
        if (Files.exists(file) && Files.isSameFile(file, path)) {
          own.add(series);
          break;
        }
      }
    }
    if (own.isEmpty() && isOmeTiff() && !path.toString().matches("(?is).*\\.ome")) {
      throw new InputException(
          "Cannot read an OME-TIFF whose metadata does not mention it. Give it its original name back.");
    }
    if (own.isEmpty()) {
      IntStream.range(0, count).forEach(own::add); // It describes the others.
    }
  }

  /** Bio-Formats' numbers of the series that the file has a share in. */
  public List<Integer> series() {
    return own;
  }

  /** The files that a series is read from. Moves the reader to it. */
  public List<Path> filesOf(int series) {
    reader.call("setSeries", series);
    List<Path> files = paths(reader.call("getSeriesUsedFiles"));
    Set<String> withPlanes = tiffsOf(series);
    // The one TIFF that holds a set's metadata counts as used by every series.
    if (files.size() > 1 && !withPlanes.isEmpty()) {
      files.removeIf(file -> !withPlanes.contains(file.getFileName().toString()));
    }
    return files;
  }

  private boolean isOmeTiff() {
    return reader.call("getFormat").equals("OME-TIFF");
  }

  /** The names of the files in which OME-XML puts the planes of a series. */
  private Set<String> tiffsOf(int series) {
    if (!isOmeTiff()) {
      return Collections.emptySet();
    }
    Reflected pixels = metadata.object("getRoot").object("getImage", series).object("getPixels");
    return IntStream.range(0, pixels.whole("sizeOfTiffDataList"))
        .mapToObj(n -> pixels.object("getTiffData", n).object("getUUID"))
        .map(uuid -> uuid == null ? null : (String) uuid.call("getFileName"))
        .filter(Objects::nonNull)
        .map(name -> name.replaceFirst("(?s).*[/\\\\]", ""))
        .collect(Collectors.toSet());
  }

  private static List<Path> paths(Object names) {
    return Stream.of(names == null ? new String[0] : (String[]) names)
        .filter(Objects::nonNull)
        .map(name -> Paths.get(name).toAbsolutePath())
        .distinct()
        .collect(Collectors.toList());
  }

  /** Moves the reader to a series, and returns what the user should know about it. */
  public List<String> select(int series) throws IOException {
    List<String> warnings = new ArrayList<>();
    if (MakersFiles.isCutShort(path)) {
      warnings.add(
          "The file is cut short, and Bio-Formats has guessed at its images. Check their number, sizes and pixels, or copy it again.");
    }
    if (isMiscounted()) {
      warnings.add(
          "The file states "
              + (long) statedPlanes()
              + " planes, but Bio-Formats shows "
              + shownPlanes()
              + ". Try a newer Bio-Formats, or export it as OME-TIFF.");
    }
    reader.call("setSeries", series);
    if (Stream.of("Z", "C", "T")
        .anyMatch(axis -> reader.object("getModulo" + axis).whole("length") > 1)) {
      warnings.add(
          "The file folds a further axis, such as angle or lifetime, into Z, C or T, and it is processed as part of that.");
    }
    if (reader.whole("getImageCount") > 1 && !reader.is("isOrderCertain")) {
      warnings.add(
          "Bio-Formats had to guess which planes are channels, slices and frames. If it is wrong, set the axes in Fiji and save it as TIFF.");
    }
    if (endsBlank()) {
      warnings.add(
          "The last plane is blank. Bio-Formats gives blank planes for those that a file lacks, as when it is cut short or the acquisition was stopped.");
    }
    return warnings;
  }

  /** Looks at the middle of a plane only, since it may be larger than memory. */
  private boolean endsBlank() {
    int last = reader.whole("getImageCount") - 1;
    int width = Math.min(reader.whole("getSizeX"), GLANCE);
    int height = Math.min(reader.whole("getSizeY"), GLANCE);
    int left = (reader.whole("getSizeX") - width) / 2;
    int top = (reader.whole("getSizeY") - height) / 2;
    byte[] bytes = (byte[]) reader.call("openBytes", last, left, top, width, height);
    return IntStream.range(0, bytes.length).allMatch(n -> bytes[n] == 0);
  }

  private boolean isMiscounted() {
    return statedPlanes() > 0 && statedPlanes() != shownPlanes();
  }

  /** By an ND2's own attributes; NaN for other files. */
  private double statedPlanes() {
    return Stream.of("uiSequenceCount", "uiComp")
        .mapToDouble(key -> Numbers.parse(String.valueOf(reader.call("getMetadataValue", key))))
        .reduce(1, (a, b) -> a * b);
  }

  private long shownPlanes() {
    long planes = 0;
    for (int series = 0; series < reader.whole("getSeriesCount"); series++) {
      reader.call("setSeries", series);
      planes += (long) reader.whole("getImageCount") * reader.whole("getRGBChannelCount");
    }
    return planes;
  }

  @Override
  public void close() {
    reader.call("close");
  }
}
