package plateau.pipeline.guided;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.stream.Collectors;
import plateau.grid.InputException;
import plateau.option.Numbers;
import plateau.option.OptionException;

/** One thing that the user did, as a word of the option {@code clicks}: {@code in:12,30/14,35}. */
public final class Step {
  /** Each with an example, and the form of its points. */
  public enum Kind {
    IN("in:x,y", 1, Integer.MAX_VALUE),
    OUT("out:x,y", 1, Integer.MAX_VALUE),
    BOX("box:x0,y0,x1,y1", 1, 1),
    ROUGH("rough:x,y/x,y/x,y", 3, Integer.MAX_VALUE),
    NEXT("next", 0, 0),
    DELETE("delete:x,y", 1, Integer.MAX_VALUE),
    MERGE("merge:x,y/x,y", 2, Integer.MAX_VALUE),
    CUT("cut:x,y/x,y", 2, Integer.MAX_VALUE),
    FRAME("frame:2", 1, 1);

    private final String form;
    private final int fewestPoints;
    private final int mostPoints;

    Kind(String form, int fewestPoints, int mostPoints) {
      this.form = form;
      this.fewestPoints = fewestPoints;
      this.mostPoints = mostPoints;
    }

    private boolean takes(int numbers) {
      return this == BOX
          ? numbers == 4 || numbers == 6
          : this == FRAME ? numbers == 1 : numbers == 2 || numbers == 3;
    }
  }

  public final Kind kind;

  /** The numbers between the slashes. A box has both its corners in one. */
  public final List<int[]> points;

  public Step(Kind kind, List<int[]> points) {
    this.kind = kind;
    this.points = points;
  }

  public static Step of(Kind kind, int... numbers) {
    return new Step(
        kind, numbers.length == 0 ? Collections.emptyList() : Collections.singletonList(numbers));
  }

  /** The steps of the two options. The box is the first object's, in the frame that it is in. */
  public static List<Step> parse(String box, String clicks) {
    List<Step> steps = new ArrayList<>();
    for (String word : clicks.trim().split("\\s+", -1)) {
      if (!word.isEmpty()) {
        steps.add(read(word, "clicks has \"" + word + "\", which"));
      }
    }
    if (!box.trim().isEmpty()) {
      int at = !steps.isEmpty() && steps.get(0).kind == Kind.FRAME ? 1 : 0;
      steps.add(at, read("box:" + box.replaceAll("\\s", ""), "box=" + box));
    }
    return steps;
  }

  private static Step read(String word, String subject) {
    String[] parts = word.split(":", 2);
    Kind kind =
        Arrays.stream(Kind.values())
            .filter(each -> each.name().equalsIgnoreCase(parts[0]))
            .findFirst()
            .orElseThrow(
                () ->
                    new OptionException(
                        subject
                            + " is no step. Allowed, with spaces between them: "
                            + Arrays.stream(Kind.values())
                                .map(each -> each.form)
                                .collect(Collectors.joining(" "))));
    List<double[]> points =
        Arrays.stream(parts.length == 1 ? new String[0] : parts[1].split("/", -1))
            .map(point -> Arrays.stream(point.split(",", -1)).mapToDouble(Numbers::parse).toArray())
            .collect(Collectors.toList());
    if (points.size() < kind.fewestPoints
        || points.size() > kind.mostPoints
        || !points.stream().allMatch(point -> kind.takes(point.length) && areWhole(point))) {
      throw new OptionException(
          subject
              + " cannot be read. Write it as "
              + (subject.startsWith("box=") ? kind.form.replace(':', '=') : kind.form)
              + (kind.form.contains("x")
                  ? ", in whole pixels from 0, and with z after each y in a stack."
                  : "."));
    }
    return new Step(
        kind,
        points.stream()
            .map(point -> Arrays.stream(point).mapToInt(value -> (int) value).toArray())
            .collect(Collectors.toList()));
  }

  private static boolean areWhole(double[] values) {
    return Arrays.stream(values).allMatch(value -> value == (int) value);
  }

  /** The values of {@code box} and {@code clicks} that {@link #parse} turns into the steps. */
  public static String[] format(List<Step> steps) {
    List<Step> clicks = new ArrayList<>(steps);
    int at = !steps.isEmpty() && steps.get(0).kind == Kind.FRAME ? 1 : 0;
    boolean boxed =
        at < steps.size()
            && steps.get(at).kind == Kind.BOX
            && (at > 0 || steps.size() == 1 || steps.get(1).kind != Kind.FRAME);
    String box = boxed ? clicks.remove(at).numbers() : "";
    return new String[] {box, clicks.stream().map(Step::toString).collect(Collectors.joining(" "))};
  }

  private String numbers() {
    return points.stream()
        .map(
            point ->
                Arrays.stream(point).mapToObj(String::valueOf).collect(Collectors.joining(",")))
        .collect(Collectors.joining("/"));
  }

  /** Names it, without all the points of a long stroke, and goes on with what is wrong. */
  InputException refusal(String fault) {
    return new InputException(toString().replaceFirst("(/[^/]*)/.+", "$1/...") + " " + fault);
  }

  @Override
  public String toString() {
    return Numbers.text(kind) + (points.isEmpty() ? "" : ":" + numbers());
  }
}
