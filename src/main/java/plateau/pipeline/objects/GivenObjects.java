package plateau.pipeline.objects;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Collectors;
import plateau.grid.Hyperstack;
import plateau.grid.InputException;
import plateau.grid.Piece;
import plateau.grid.Workers;
import plateau.measure.ObjectSet;
import plateau.option.Numbers;
import plateau.pipeline.Findings;
import plateau.pipeline.Layout;
import plateau.pipeline.Workspace;
import plateau.segment.Components;
import plateau.segment.Labels;
import plateau.segment.Shape;

/** Reads the objects that a user gives, and refuses an image whose values cannot be labels. */
public final class GivenObjects {
  /** What programs fill a mask with. Any other single value may be an object's number. */
  private static final List<Integer> MASK_VALUES = Arrays.asList(0xff, 0xffff);

  /** Chosen: true labels have a stray piece now and then, and classes or intensities have many. */
  private static final int MOST_PIECES_PER_OBJECT = 2;

  private final String key;
  private final Hyperstack image;
  private final Hyperstack input;
  private final Findings findings;
  private final boolean volumes;

  /** Whether it has slices for the input's frames, or frames for its slices. */
  private final boolean swapped;

  /** {@code key} is the option that names the image. */
  public GivenObjects(String key, Hyperstack image, Workspace workspace) {
    this.key = key;
    this.image = image;
    this.input = workspace.input;
    this.findings = workspace.findings;
    this.volumes = workspace.piece().dimensions() == 3;
    // Many programs save a time series of labels as a plain stack.
    this.swapped =
        image.extent(2) == input.frames()
            && image.frames() == input.extent(2)
            && Math.min(image.extent(2), image.frames()) == 1;
    requireSize();
  }

  private void requireSize() {
    boolean slices = swapped || image.extent(2) == input.extent(2);
    boolean frames = swapped || image.frames() == input.frames();
    if (image.extent(0) != input.extent(0)
        || image.extent(1) != input.extent(1)
        || !(slices || (image.extent(2) == 1 && !volumes))
        || !(frames || image.frames() == 1)) {
      throw new InputException(
          "The image has a size of "
              + Layout.sizeOf(input)
              + ", and "
              + key
              + " one of "
              + Layout.sizeOf(image)
              + ". Give the objects that were found in this image, at its size.");
    }
    if (!slices || !frames) {
      findings.warn(key + " has one frame, so the same objects are taken in all of the image's.");
    }
  }

  /** For each plane or volume of the input, from a label image or a mask. */
  public List<ObjectSet> fromLabels(Workers workers) {
    if (image.channels() > 1) {
      throw new InputException(
          key
              + " has "
              + image.channels()
              + " channels or colours. Give an image of one channel, whose values are the objects' numbers.");
    }
    List<ObjectSet> given = read(workers);
    List<ObjectSet> parts = parts(given);
    int[] numbers =
        given.stream().filter(set -> set.count() > 0).mapToInt(set -> set.number(1)).toArray();
    boolean oneValue =
        given.stream().allMatch(set -> set.count() <= 1)
            && Arrays.stream(numbers).distinct().count() == 1;
    if (oneValue && (total(parts) > total(given) || MASK_VALUES.contains(numbers[0]))) {
      findings.warn(
          key
              + " is a mask with the one value "
              + numbers[0]
              + ", so it was split into its "
              + total(parts)
              + " connected object(s). Those that touch count as one; a label image keeps them apart.");
      return parts;
    }
    checkPieces(given, parts);
    checkDepth(given);
    return given;
  }

  private static List<ObjectSet> parts(List<ObjectSet> given) {
    return given.stream()
        .map(objects -> new ObjectSet(Components.label(objects.visible())))
        .collect(Collectors.toList());
  }

  /**
   * For each plane or volume, the pixels of an image of marks under their values. {@code meaning}
   * says what 1 to {@code highest} stand for.
   */
  public List<Labels> asMarks(int highest, String meaning, Workers workers) {
    List<Labels> marks =
        read(workers).stream().map(ObjectSet::numbered).collect(Collectors.toList());
    int found = marks.stream().mapToInt(Labels::count).max().orElse(0);
    if (image.channels() > 1 || found > highest) {
      throw new InputException(
          key
              + (found > highest ? " has the value " + found : " has several channels or colours")
              + ". Give an image of one channel, with "
              + meaning
              + ", and 0 for what is not marked.");
    }
    return marks;
  }

  private void checkPieces(List<ObjectSet> given, List<ObjectSet> parts) {
    if (total(parts) > MOST_PIECES_PER_OBJECT * total(given)) {
      findings.warn(
          "The "
              + total(given)
              + " objects of "
              + key
              + " lie in "
              + total(parts)
              + " separate pieces, so their numbers may be classes or intensities. Give a mask of one value to take each piece by itself"
              + (volumes ? ", or mode=2d if each slice was numbered by itself." : "."));
    }
  }

  private void checkDepth(List<ObjectSet> given) {
    if (volumes
        && total(given) > 1
        && given.stream()
            .flatMap(set -> set.layers.stream())
            .flatMap(layer -> Shape.of(layer, 0, layer.rowCount()).stream())
            .allMatch(shape -> shape.bounds().extent(2) == 1)) {
      findings.warn(
          "Each object of "
              + key
              + " lies in a single slice, and is taken as a volume of that thickness. Give mode=2d for areas.");
    }
  }

  /** The same from ROIs, which a host has drawn into as many channels as keep them apart. */
  public List<ObjectSet> fromRois(Workers workers) {
    if (image.channels() > 1) {
      findings.warn(
          "Some ROIs of "
              + key
              + " overlap. Each counts whole, and in a label image the smaller lies on top.");
    }
    List<ObjectSet> given = read(workers);
    if (volumes) {
      checkPieces(given, parts(given));
    }
    checkDepth(given);
    return given;
  }

  /** The objects of all sets. */
  public static long total(List<ObjectSet> sets) {
    return sets.stream().mapToLong(ObjectSet::count).sum();
  }

  private List<ObjectSet> read(Workers workers) {
    List<ObjectSet> sets = new ArrayList<>();
    Workspace.forEachPiece(input, workers, (piece, part) -> sets.add(read(piece, part)));
    return sets;
  }

  private ObjectSet read(Piece piece, Workers workers) {
    List<Labels> layers = new ArrayList<>();
    for (int c = 0; c < image.channels(); c++) {
      Labels layer = new Labels(piece);
      for (Piece band : layer.bands()) {
        // Mirroring repeats a single frame for all others.
        layer.appendAll(image.read(c, stored(band), workers), band, this::number);
      }
      layers.add(layer);
    }
    return ObjectSet.ofNumbers(layers);
  }

  private Piece stored(Piece band) {
    return swapped
        ? new Piece(new int[] {0, band.start(1), band.frame()}, band.extents(), band.start(2))
        : band;
  }

  /** Missing pixels are background. */
  private int number(double value) {
    if (Double.isNaN(value) || (value >= 0 && value < LabelImage.MOST && value == (int) value)) {
      return (int) value;
    }
    String fault =
        value < 0
            ? ", which is negative. Set its background to 0, and number the objects from 1."
            : value < LabelImage.MOST
                ? ", which is fractional. Give labels or a mask, not probabilities, and resize labels without interpolation."
                : ", which is too large to be kept exactly. Number the objects from 1, below 16 million.";
    throw new InputException(key + " has the value " + Numbers.rounded(value, 7) + fault);
  }
}
