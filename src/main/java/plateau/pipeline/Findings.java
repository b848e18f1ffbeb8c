package plateau.pipeline;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import plateau.blocks.Certificate;
import plateau.option.Numbers;
import plateau.option.Option;

/** Gathers what a run chooses, measures and has to warn of. */
public final class Findings {
  private final Map<String, Object> figures = new LinkedHashMap<>();
  private final Map<String, List<Object>> choices = new LinkedHashMap<>();
  private final Map<String, List<Object>> measures = new LinkedHashMap<>();

  /** Choices that are needed to reproduce the result, but are no figures. */
  private final Set<String> quiet = new HashSet<>();

  private final Set<String> warnings = new LinkedHashSet<>();

  private String selection;

  public Findings() {
    figures.put("iterations", 0);
  }

  /** Records an option's value for the next channel, as a figure too. */
  public void choose(String key, Object value) {
    choices
        .computeIfAbsent(key, unused -> new ArrayList<>())
        .add(value instanceof Enum ? Numbers.text(value) : value);
  }

  /** Records an option's value for the next channel, in the recorded options alone. */
  public void record(String key, Object value) {
    choose(key, value);
    quiet.add(key);
  }

  /** Sets an option that has one value for all channels, in the recorded options alone. */
  void settle(String key, Object value) {
    choices.remove(key);
    record(key, value);
  }

  public void put(String key, Object value) {
    figures.put(key, value);
  }

  /** Adds a figure's value for the next channel. It is no option. */
  public void measure(String key, Object value) {
    List<Object> values = measures.computeIfAbsent(key, unused -> new ArrayList<>());
    values.add(value);
    figures.put(key, isUniform(values) ? value : values);
  }

  /** Adds a warning, unless it is there already. */
  public void warn(String message) {
    warnings.add(message);
  }

  /** Notes what part the selection had, in words that can follow a verb. Null is for none. */
  void useSelection(String words) {
    selection = words;
  }

  /** Null if no selection had a say. */
  public String selection() {
    return selection;
  }

  /**
   * Warns that nothing was found. A selection is easily overlooked, so it is the first suspect, in
   * the first warning.
   */
  void warnOfNothing(String outcome, String otherSuspects) {
    if (selection == null) {
      warn((outcome + " " + otherSuspects).trim());
      return;
    }
    List<String> others = warnings();
    warnings.clear();
    String suspect =
        " Check the selection first: this ran "
            + selection
            + ". Edit > Selection > Select None removes it. ";
    warn((outcome + suspect + otherSuspects).trim());
    warnings.addAll(others);
  }

  /** Takes over those of a part of the run, which stay as they are. */
  void add(Findings part) {
    figures.putAll(part.figures);
    part.choices.forEach((key, values) -> choices.put(key, new ArrayList<>(values)));
    quiet.addAll(part.quiet);
    warnings.addAll(part.warnings);
  }

  /** Notes one solve: the most iterations are kept. */
  public void solved(int iterations, boolean converged) {
    figures.merge("iterations", iterations, (a, b) -> Math.max((Integer) a, (Integer) b));
    if (!converged) {
      warn(
          "The limit of "
              + iterations
              + " iterations came before the tolerance. Raise iterations for a more exact result.");
    }
  }

  /** Notes one certified solve: the largest bound is kept. */
  public void solved(Certificate certificate) {
    solved(certificate.iterations, certificate.converged);
    figures.merge("bound", certificate.bound, (a, b) -> Math.max((Double) a, (Double) b));
  }

  /** What was measured, and then what was chosen. A value that differs by channel is a list. */
  public Map<String, Object> figures() {
    Map<String, Object> all = new LinkedHashMap<>(figures);
    choices.forEach(
        (key, values) -> {
          if (!quiet.contains(key)) {
            all.put(key, isUniform(values) ? values.get(0) : values);
          }
        });
    all.values().removeIf(Option.AUTO::equals);
    return all;
  }

  /** The figures that are not among the recorded options. */
  public Map<String, Object> measured() {
    Map<String, Object> measured = new LinkedHashMap<>(figures);
    measured.keySet().removeIf(key -> choices.containsKey(key) && !quiet.contains(key));
    return measured;
  }

  /** The values of options that were left open, as text. */
  public Map<String, String> choices() {
    Map<String, String> texts = new LinkedHashMap<>();
    choices.forEach(
        (key, values) ->
            texts.put(
                key,
                values.stream()
                    .limit(isUniform(values) ? 1 : values.size())
                    .map(Numbers::text)
                    .collect(Collectors.joining("/"))));
    return texts;
  }

  public List<String> warnings() {
    return new ArrayList<>(warnings);
  }

  private static boolean isUniform(List<Object> values) {
    return values.stream().distinct().count() == 1;
  }
}
